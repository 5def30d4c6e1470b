"""A real Dask cluster whose workers differ, or whose scheduler dies."""

import itertools
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import distributed
import pytest

from tests.batch_support import JOB, chunks
from tests.conftest import COMMAND
from tests.dask_support import local_cluster
from tests.support import EXAMPLE
from windlex import WindlexError
from windlex._batch.job import Job
from windlex_cli._batch import on_dask
from windlex_cli._batch.runners import run_chunks

HOUSE = """
from windlex.plugin import Standard, hookimpl

@hookimpl
def windlex_standard():
    return Standard(id="house", title="House rules", extends="asce7-22")
"""


def test_a_worker_that_joins_with_other_plugins_stops_the_batch(install_plugins, monkeypatch):
    monkeypatch.syspath_prepend(site := install_plugins(house=HOUSE))
    with (
        local_cluster(n_workers=1) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        job = Job(("house",), JOB.base)
        batches = run_chunks(job, itertools.cycle(chunks(1)), scheduler=cluster.scheduler_address)
        next(batches)
        (old,) = client.nthreads()
        metadata = next(Path(site).glob("*/METADATA"))
        metadata.write_text(metadata.read_text().replace("Version: 1.0", "Version: 1.1"))
        cluster.scale(2)
        client.wait_for_workers(2, timeout=60)
        (new,) = client.nthreads().keys() - {old}
        differ = f"differ: for house, {old} has house-rules 1.0 and {new} has house-rules 1.1"
        with pytest.raises(WindlexError, match=differ):
            list(itertools.islice(batches, 500))

        lent = Job(JOB.standards, {**JOB.base, "wind_field": "house"})
        with pytest.raises(WindlexError, match="differ: for house"):
            list(run_chunks(lent, chunks(1) * 500, scheduler=cluster.scheduler_address))
        # A plugin that the job does not use may differ.
        assert len(list(run_chunks(JOB, chunks(6), scheduler=cluster.scheduler_address))) == 6


def test_a_scheduler_that_freezes_or_dies_gives_one_line(tmp_path, monkeypatch):
    def freezing():
        scheduler.send_signal(signal.SIGSTOP)
        monkeypatch.setattr(on_dask, "SILENT_SECONDS", 0.1)
        monkeypatch.setattr(on_dask, "_CLOSING_SECONDS", 0.1)
        yield from chunks(1)

    def has_the_sweep(dask_scheduler):
        return len(dask_scheduler.tasks) > 1  # the frozen run may have left one

    line = [sys.executable, "-m", "distributed.cli.dask_scheduler", "--host", "127.0.0.1"]
    line += ["--port", "0", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with subprocess.Popen(line, stderr=subprocess.PIPE, text=True) as scheduler:
        try:
            found = (re.search(r"Scheduler at: +(\S+)", each) for each in scheduler.stderr)
            address = next(filter(None, found))[1]
            with pytest.raises(WindlexError, match=f"scheduler at {address} did not answer"):
                list(run_chunks(JOB, freezing(), scheduler=address))
            scheduler.send_signal(signal.SIGCONT)

            line = [*COMMAND, "sweep", EXAMPLE, "--vary", "building.height=50:100:0.01"]
            line += ["--output", tmp_path / "a.xlsx", "--scheduler", address]
            with subprocess.Popen(line, stderr=subprocess.PIPE, text=True) as command:
                with distributed.Client(address, set_as_default=False) as client:
                    while not client.run_on_scheduler(has_the_sweep) and command.poll() is None:
                        time.sleep(0.05)
                scheduler.kill()
                errors = command.communicate(timeout=60)[1]
        finally:
            scheduler.kill()
    assert errors == f"windlex: lost the connection to the Dask scheduler at {address}\n"
    assert (command.returncode, os.listdir(tmp_path)) == (1, [])
