"""The places of batch streams, which a client that does nothing cannot keep from another."""

import asyncio
import time
from collections.abc import Awaitable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from windlex_service._failures import Failure
from windlex_service._settings import Settings

_Result = TypeVar("_Result")

_OPEN_FOR_EACH_PLACE = 4


class _Wait(NamedTuple):
    since: float
    limit: asyncio.Timeout
    holds_answers: bool


class Stream:
    def __init__(self, most_seconds: float) -> None:
        self.wait: _Wait | None = None
        self._most_seconds = most_seconds

    async def from_client(self, step: Awaitable[_Result], *, holds_answers: bool) -> _Result:
        """Waits for the client to send a chunk, or to take an answer."""
        start = time.monotonic()
        try:
            async with asyncio.timeout(self._most_seconds) as limit:
                self.wait = _Wait(start, limit, holds_answers)
                return await step
        except TimeoutError:
            # Clients take this status for a broken connection, and go on in a new stream.
            idle = f"the stream was idle for {time.monotonic() - start:.0f} s"
            raise Failure("UNAVAILABLE", f"{idle}; send its unanswered chunks again") from None
        finally:
            self.wait = None


class Streams:
    """An idle stream with nothing in hand costs little, so it stays open and lends its place."""

    def __init__(self, settings: Settings) -> None:
        self.open: set[Stream] = set()
        self._settings = settings

    @contextmanager
    def place(self) -> Iterator[Stream]:
        self._make_room()
        self.open.add(stream := Stream(self._settings.stream_seconds))
        try:
            yield stream
        finally:
            self.open.discard(stream)

    def _make_room(self) -> None:
        places, then = self._settings.max_batches, time.monotonic() - self._settings.idle_seconds
        idle = {each: each.wait for each in self.open if each.wait and each.wait.since <= then}
        rivals = {each for each in self.open if each not in idle or idle[each].holds_answers}
        if len(rivals) < places:
            if len(self.open) < places * _OPEN_FOR_EACH_PLACE:
                return
            rivals = self.open
        longest = min(rivals & idle.keys(), key=lambda each: idle[each].since, default=None)
        if longest is None:
            raise Failure.of_busy(f"{len(rivals)} batch calls")
        self.open.remove(longest)
        if not idle[longest].limit.expired():
            idle[longest].limit.reschedule(0)
