"""A batch's chunks on a Dask cluster."""

import importlib
import logging
import pickle
import re
import sys
import time
from asyncio import CancelledError
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple
from uuid import uuid4

from windlex import Batch, CaseError, WindlexError, __version__
from windlex._batch import Chunk, Job
from windlex_cli._batch.window import in_order

CONNECT_SECONDS = 10.0
NO_WORKER_SECONDS = 120.0
SILENT_SECONDS = 60.0
"""A scheduler whose machine has frozen or lost its network closes no connection."""
_CLOSING_SECONDS = 2.0


class _Answer(NamedTuple):
    worker: str
    outcome: Batch | WindlexError
    plugins: dict[str, str]
    """By id, the package and version of each that made the numbers."""


def on_dask(job: Job, chunks: Iterable[Chunk], address: str) -> Iterator[Batch]:
    with _without_logs():
        client = _connect(address)
        try:
            yield from _answers(client, job, chunks, address)
        finally:
            # The scheduler then drops this client's tasks. A dead one has none to drop.
            with suppress(Exception, CancelledError):
                client.close(timeout=_CLOSING_SECONDS)


def _answers(client: Any, job: Job, chunks: Iterable[Chunk], address: str) -> Iterator[Batch]:
    task, threads, counted = _task(), 0, -1.0
    first: _Answer | None = None

    def count_threads() -> int:
        nonlocal threads, counted
        if time.monotonic() > counted + 1:
            with _explaining(address):
                threads, counted = _threads(client, address), time.monotonic()
        return threads

    def start(chunk: Chunk) -> Callable[[], Batch]:
        with _explaining(address):
            work = pickle.dumps((job, chunk))
            future = client.submit(task, __version__, work, key=f"windlex-{uuid4().hex}")
        return lambda: finish(future)

    def finish(future: Any) -> Batch:
        nonlocal first
        with _explaining(address):
            answer = _result(future, count_threads, address)
        if isinstance(answer, str):
            raise WindlexError(
                f"a Dask worker {answer}. Install Windlex {__version__} on every worker"
            )
        found = _Answer(*pickle.loads(answer))
        # Each answer is checked, and not each worker at the start, since one may join at any time.
        if first and (difference := _difference(first, found)):
            raise WindlexError(
                f"the Dask workers differ: {difference}. Install the same plugins on every worker"
            )
        if isinstance(found.outcome, WindlexError):
            raise found.outcome
        first = first or found
        return found.outcome

    return in_order(chunks, start, lambda: 2 * max(count_threads(), 2))


def _difference(first: _Answer, later: _Answer) -> str | None:
    """What would make one table mix the numbers of two installations."""
    if isinstance(later.outcome, CaseError):  # of the job or the headers, which all chunks share
        return f"{first.worker} ran the job, and {later.worker} refused it ({later.outcome})"
    if not (isinstance(first.outcome, Batch) and isinstance(later.outcome, Batch)):
        return None
    for name in first.plugins | later.plugins:
        one, other = (each.plugins.get(name, "no working plugin") for each in (first, later))
        if one != other:
            return f"for {name}, {first.worker} has {one} and {later.worker} has {other}"
    if _columns(first.outcome) != _columns(later.outcome):
        return f"{first.worker} and {later.worker} ran different standards"
    return None


def _columns(batch: Batch) -> object:
    return [(each.standard, each.direction, *each.values) for each in batch.answers]


@contextmanager
def _without_logs() -> Iterator[None]:
    """Dask, Tornado and asyncio log tracebacks for a failure that is raised as well."""
    before = logging.root.manager.disable
    logging.disable()
    try:
        yield
    finally:
        logging.disable(before)


def _threads(client: Any, address: str) -> int:
    try:
        return int(sum(client.nthreads(callback_timeout=SILENT_SECONDS).values()))
    except TimeoutError:
        silent = f"did not answer for {SILENT_SECONDS:g} s"
        raise WindlexError(f"the Dask scheduler at {address} {silent}") from None


def _connect(address: str) -> Any:
    try:
        distributed = importlib.import_module("distributed")
    except ImportError:
        # Windlex is not on PyPI: asked for the extra, another pip would fetch a stranger's package.
        raise WindlexError(
            "--scheduler needs Dask, which the extra windlex[dask] brings. "
            f"To add it here: {sys.executable} -m pip install distributed"
        ) from None
    try:
        return distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        raise WindlexError(f"cannot reach a Dask scheduler at {address}: {error}") from None


def _result(future: Any, count_threads: Callable[[], int], address: str) -> bytes | str:
    staffed = time.monotonic()
    while time.monotonic() < staffed + NO_WORKER_SECONDS:
        with suppress(TimeoutError):
            answer: bytes | str = future.result(timeout=1)
            return answer
        if future.status == "error":
            raise future.exception()
        if count_threads():
            staffed = time.monotonic()
    raise WindlexError(f"the Dask cluster at {address} had no workers for {NO_WORKER_SECONDS:g} s")


@contextmanager
def _explaining(address: str) -> Iterator[None]:
    try:
        yield
    except WindlexError:
        raise
    except (Exception, CancelledError) as error:
        cause = " ".join(f"{type(error).__name__}: {error}".split())
        if re.search("CommClosed|ClosedClient|scheduler-connection-lost", cause):
            raise WindlexError(f"lost the connection to the Dask scheduler at {address}") from None
        raise WindlexError(f"the Dask cluster at {address} failed: {cause}") from None


def _task() -> Callable[[str, bytes], bytes | str]:
    """Dask sends a nested function by value. As it takes and gives only bytes, the scheduler needs
    no Windlex, and a worker can say what it lacks, even one that joins late."""

    def run(version: str, work: bytes) -> bytes | str:
        try:
            import windlex
        except ImportError as error:
            return f"cannot import Windlex ({error})"
        if windlex.__version__ != version:
            return f"has Windlex {windlex.__version__}"
        from windlex._batch import run_chunk
        from windlex._registry import installed, versions

        worker = importlib.import_module("distributed").get_worker().address
        job, chunk = pickle.loads(work)
        try:
            batch = run_chunk(job, chunk)
        except windlex.WindlexError as error:
            return pickle.dumps((worker, error, {}))
        lender = job.base.get("wind_field", "").strip().lower()
        ids = [*(each.standard for each in batch.answers), lender]
        return pickle.dumps((worker, batch, versions(installed(), ids)["plugin_versions"]))

    return run
