"""The threads that decode, compute and encode."""

import asyncio
import contextvars
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from windlex_service._failures import Failure

_Result = TypeVar("_Result")

_MOST_BYTES = 64 * 2**20


class Lane:
    """Threads of its own for one kind of work, so that no kind waits behind another."""

    def __init__(self, name: str, threads: int, places: int) -> None:
        self.taken = 0
        self._name, self._places, self._bytes = name, places, 0
        self._threads = ThreadPoolExecutor(threads, f"windlex-{name}")

    @contextmanager
    def place(self, size: int) -> Iterator[None]:
        """For a request of so many bytes, while it waits and runs."""
        if self.taken >= self._places or self._bytes + size > _MOST_BYTES:
            raise Failure.of_busy(f"{self.taken} {self._name} calls")
        self.taken, self._bytes = self.taken + 1, self._bytes + size
        try:
            yield
        finally:
            self.taken, self._bytes = self.taken - 1, self._bytes - size

    async def run(self, work: Callable[[], _Result]) -> _Result:
        """If the call ends first, work that has not started never does."""
        started = self._threads.submit(contextvars.copy_context().run, work)
        return await asyncio.wrap_future(started)

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
