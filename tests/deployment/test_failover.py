"""A bounded load through the proxy, while a replica or the proxy itself is stopped."""

import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from types import ModuleType

import pytest

import windlex
from tests.batch_support import assert_same, chunks
from tests.deployment.files import BASE
from tests.deployment.stack import needs_nginx, running, until
from tests.support import tower
from tests.web import fetch, post
from windlex._batch.job import job_of
from windlex._batch.running import run_chunk
from windlex_client import Client
from windlex_client._batch_stream import stream

pytestmark = needs_nginx

# ASCE 7-22, but a replica holds its calls for as long as its folder has the file `hold`.
HELD_PLUGIN = """
import os, time
from windlex.plugin import Standard, hookimpl

@hookimpl
def windlex_standard():
    return Standard(id="held", title="Held", extends="asce7-22", kind="model")

@hookimpl
def windlex_along_wind(report):
    while os.path.exists("hold"):
        time.sleep(0.01)
"""
THREADS = 3
"""For gRPC, and as many for HTTP."""
CALLS_BEFORE, CALLS_AFTER, MOST_CALLS = 5, 15, 2000
"""For each thread."""


@pytest.fixture
def stack(install_plugins, monkeypatch, request):
    monkeypatch.setenv("PYTHONPATH", install_plugins(held=HELD_PLUGIN), prepend=":")
    with running(BASE, **getattr(request, "param", {})) as stack:
        yield stack


def in_hand(replica, lane):
    metrics = fetch(f"http://{replica.address(50080)}/metrics").content.decode()
    return float(metrics.partition(f'windlex_calls_in_hand{{lane="{lane}"}}')[2].split()[0])


def is_listening(address):
    host, port = address.split(":")
    with socket.socket() as probe:
        return probe.connect_ex((host, int(port))) == 0


class Load:
    """Callers that never retry, and one batch. Every call has a wind of its own."""

    def __init__(self, stack, client):
        self.stack, self.client = stack, client
        self.stopped = threading.Event()
        self.answers = [[] for _ in range(2 * THREADS)]
        self.batches = []

    def calls(self, index):
        answers, left = self.answers[index], CALLS_AFTER
        while left and len(answers) < MOST_CALLS:
            left -= self.stopped.is_set()
            case = tower(standards=["held"], wind={"speed": 30 + index + len(answers) / MOST_CALLS})
            if index < THREADS:
                answers.append((case, self.client.compare(case)["held"].values))
            else:
                response = post(self.stack.url, "Compare", case)
                assert response.status == 200, response.content
                answers.append((case, response.json["results"][0]["values"]))

    def batch(self, job, given, midway):
        for answer in stream(self.client._channel, job, given):
            self.batches.append(answer)
            if len(self.batches) == 2:
                midway.wait(120)


@pytest.mark.parametrize("signal", ["SIGKILL", "SIGTERM"])
def test_no_call_is_lost_with_a_replica(stack, signal):
    """The signal comes when the replica has a call of every thread in hand, and the batch."""
    job, given, midway = job_of(["held"], tower(), None), chunks(16), threading.Event()
    with ThreadPoolExecutor(9) as pool, Client(stack.grpc, retries=0, timeout=120) as client:
        load = Load(stack, client)
        work = [pool.submit(load.calls, index) for index in range(2 * THREADS)]
        work.append(pool.submit(load.batch, job, given, midway))

        def reached(condition, what):
            until(lambda: [each.result() for each in work if each.done()] or condition(), what)

        try:
            reached(lambda: min(map(len, load.answers)) >= CALLS_BEFORE and load.batches, "calls")
            (victim,) = (each for each in stack.replicas if in_hand(each, "batch"))
            (victim.root / "hold").touch()
            midway.set()
            reached(lambda: in_hand(victim, "quick") == 2 * THREADS, "every thread's call")
            if signal == "SIGKILL":
                victim.kill()
            else:
                victim.stop()
                ports = victim.address(50051), victim.address(50080)
                until(lambda: not any(map(is_listening, ports)), "the drain")
        finally:
            midway.set()
            load.stopped.set()
            for replica in stack.replicas:
                (replica.root / "hold").unlink(missing_ok=True)
        for each in work:
            each.result()
    assert victim.process.wait(60) == (0 if signal == "SIGTERM" else -9)

    exec(HELD_PLUGIN, vars(plugin := ModuleType("held")))
    registry = windlex.Registry([plugin])
    for batch, chunk in zip(load.batches, given, strict=True):
        assert_same(batch, run_chunk(job, chunk, registry))
    for answers in load.answers:
        assert len(answers) > CALLS_BEFORE + CALLS_AFTER
        for case, values in answers:
            assert values == windlex.compare(case, ["asce7-22"])["asce7-22"].values

    stack.proxy.stop()
    stack.proxy.process.wait(60)
    log = stack.proxy.log()
    calls = [line for line in log if line["route"].endswith("/Compare")]
    assert len(calls) == sum(map(len, load.answers))
    if signal == "SIGKILL":
        # The proxy saved the single calls. The client saved the batch, with another stream.
        assert sum(line["replica_statuses"] == "502, 200" for line in calls) >= 2 * THREADS
        assert sum(line["route"].endswith("/BatchCompare") for line in log) == 2


@pytest.mark.parametrize("stack", [{"WINDLEX_MAX_CALLS": "1"}], indirect=True, ids=[""])
def test_the_proxy_spares_a_busy_replica_and_finishes_its_calls_before_it_stops(stack):
    case = tower(standards=["held"])
    for replica in stack.replicas:
        (replica.root / "hold").touch()
    with ThreadPoolExecutor() as pool, Client(stack.grpc, retries=0, timeout=120) as client:
        over_grpc = pool.submit(client.compare, case)
        until(lambda: any(in_hand(each, "quick") for each in stack.replicas), "the first call")
        assert {post(stack.url, "ListStandards").status for _ in range(20)} == {200}
        over_http = pool.submit(post, stack.url, "Compare", case)
        until(lambda: sum(in_hand(each, "quick") for each in stack.replicas) == 2, "both calls")
        stack.proxy.stop()
        until(lambda: not is_listening(stack.grpc), "the proxy to stop listening")
        for replica in stack.replicas:
            (replica.root / "hold").unlink()
        assert over_grpc.result()["held"].values == over_http.result().json["results"][0]["values"]
    assert stack.proxy.process.wait(60) == 0
