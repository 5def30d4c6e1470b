"""A batch's chunks in other processes of this machine.

Each worker has a pipe of its own, so either end sees at once that the other has died. The shared
queues of `ProcessPoolExecutor` can hang then, and leave workers behind.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import TypeAlias

from windlex import Batch, WindlexError
from windlex._batch import Chunk, Job, run_chunk
from windlex_cli._batch.window import in_order

_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
}


# Not futures: Ctrl-C during the wait for one can surface as a RuntimeError about its lock.
_Reply: TypeAlias = SimpleQueue[Batch | Exception]
_Tasks: TypeAlias = SimpleQueue[tuple[Job, Chunk, _Reply] | None]


def on_processes(job: Job, chunks: Iterable[Chunk], count: int) -> Iterator[Batch]:
    workers: list[_Worker] = []
    tasks: _Tasks = SimpleQueue()

    def start(chunk: Chunk) -> Callable[[], Batch]:
        if len(workers) < count:
            with _inherited_by_workers():
                workers.append(_Worker(tasks))
        reply: _Reply = SimpleQueue()
        tasks.put((job, chunk, reply))
        return lambda: _awaited(reply)

    try:
        yield from in_order(chunks, start, lambda: 2 * count)
    finally:
        for worker in workers:
            worker.process.kill()
            tasks.put(None)
        for worker in workers:
            worker.thread.join()
            worker.process.join()


def _awaited(reply: _Reply) -> Batch:
    answer = reply.get()
    if isinstance(answer, Exception):
        raise answer
    return answer


class _Worker:
    """A process, and the thread here that feeds it."""

    def __init__(self, tasks: _Tasks) -> None:
        # A fork would copy locks that the threads of the file readers hold.
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        self.process = context.Process(target=_work, args=(theirs,), daemon=True)
        with theirs:
            self.process.start()
        self.thread = threading.Thread(target=self._feed, args=(ours, tasks), daemon=True)
        self.thread.start()

    def _feed(self, pipe: Connection, tasks: _Tasks) -> None:
        died = (
            f"worker process {self.process.pid} died before it answered. "
            "If memory ran out, use fewer --workers"
        )
        with pipe:
            for job, chunk, reply in iter(tasks.get, None):
                try:
                    pipe.send((job, chunk))
                    reply.put(pipe.recv())
                except (EOFError, OSError):
                    reply.put(WindlexError(died))
                except Exception as error:
                    reply.put(error)


@contextmanager
def _inherited_by_workers() -> Iterator[None]:
    """Their environment, and no Ctrl-C even while they import."""
    added = {name: value for name, value in _ENVIRONMENT.items() if name not in os.environ}
    os.environ.update(added)
    if sys.platform != "win32":
        # Starting it, as the first worker would, unblocks the signal.
        resource_tracker.ensure_running()
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        for name in added:
            del os.environ[name]
        if sys.platform != "win32":
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _work(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):
        while True:
            pipe.send(_answer(*pipe.recv()))


def _answer(job: Job, chunk: Chunk) -> Batch | WindlexError:
    try:
        return run_chunk(job, chunk)
    except WindlexError as error:
        return error
    except Exception as error:
        return WindlexError(f"a worker process failed: {error!r}")
