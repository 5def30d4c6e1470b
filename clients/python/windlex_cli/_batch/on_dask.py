"""A batch's chunks on a Dask cluster."""

import importlib
import pickle
import sys
import time
from asyncio import CancelledError
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any
from uuid import uuid4

from windlex import Batch, WindlexError, __version__
from windlex._batch import Chunk, Job
from windlex_cli._batch.window import in_order

CONNECT_SECONDS = 10.0
NO_WORKER_SECONDS = 120.0


def on_dask(job: Job, chunks: Iterable[Chunk], address: str) -> Iterator[Batch]:
    client, task = _connect(address), _task()
    threads, counted = 0, -1.0
    columns: object = None

    def count_threads() -> int:
        nonlocal threads, counted
        if time.monotonic() > counted + 1:
            with _explaining(address):
                threads, counted = sum(client.nthreads().values()), time.monotonic()
        return threads

    def start(chunk: Chunk) -> Callable[[], Batch]:
        with _explaining(address):
            work = pickle.dumps((job, chunk))
            future = client.submit(task, __version__, work, key=f"windlex-{uuid4().hex}")
        return lambda: finish(future)

    def finish(future: Any) -> Batch:
        nonlocal columns
        with _explaining(address):
            answer = _result(future, count_threads, address)
        if isinstance(answer, str):
            raise WindlexError(
                f"a Dask worker {answer}. Install Windlex {__version__} on every worker"
            )
        batch: Batch | WindlexError = pickle.loads(answer)
        if isinstance(batch, WindlexError):
            raise batch
        own = [(each.standard, each.direction, *each.values) for each in batch.answers]
        columns = columns or own
        if own != columns:
            raise WindlexError("the Dask workers differ in their standards. Install the same ones")
        return batch

    try:
        yield from in_order(chunks, start, lambda: 2 * max(count_threads(), 2))
    finally:
        # The scheduler then drops this client's tasks.
        client.close()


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
        cause = f"{type(error).__name__}: {error}"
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

        try:
            return pickle.dumps(run_chunk(*pickle.loads(work)))
        except windlex.WindlexError as error:
            return pickle.dumps(error)

    return run
