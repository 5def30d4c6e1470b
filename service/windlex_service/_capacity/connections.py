"""HTTP connections, which must keep moving while the server waits for them.

uvicorn times out only one that rests between two requests, and at its cap it refuses the newcomer.
"""

import asyncio
import ssl
import sys
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Any, cast

from uvicorn.protocols.http.h11_impl import H11Protocol

from windlex_service._capacity.whole_writes import WholeWrites
from windlex_service._journal import Journal
from windlex_service._settings import Settings

_LEAST_BYTES_A_SECOND = 1000
_MOST_HELD_BYTES = 256 * 2**20
_CHECK_SECONDS = 0.25


def most_connections(wanted: int) -> int:
    """For one transport. A process that is out of files can answer nobody, and import nothing."""
    if sys.platform == "win32":
        return wanted
    import resource

    files, _ = resource.getrlimit(resource.RLIMIT_NOFILE)
    return wanted if files == resource.RLIM_INFINITY else min(wanted, files // 3)


class Connections:
    def __init__(self, settings: Settings, journal: Journal) -> None:
        self.most = most_connections(max(1024, 4 * settings.max_calls))
        self.stall_seconds = settings.stall_seconds
        self.open: set[Connection] = set()
        self._dropped = journal.dropped

    def admit(self, newcomer: "Connection") -> None:
        """At the cap, the one that has kept the server waiting longest makes room."""
        self.open.add(newcomer)
        if len(self.open) > self.most:
            waiting = (each for each in self.open if each.is_awaited)
            self._drop(min(waiting, key=lambda each: each.since), "crowded")

    @asynccontextmanager
    async def watched(self) -> AsyncIterator[None]:
        watch = asyncio.create_task(self._watch())
        try:
            yield
        finally:
            watch.cancel()
            for each in list(self.open):
                each.socket.abort()

    async def _watch(self) -> None:
        while True:
            await asyncio.sleep(_CHECK_SECONDS)
            now = time.monotonic()
            for each in [each for each in self.open if each.has_stalled(now)]:
                self._drop(each, "stalled")
            held = {each: each.held for each in self.open if each.is_awaited}
            while sum(held.values()) > _MOST_HELD_BYTES:
                self._drop(largest := max(held, key=held.__getitem__), "crowded")
                del held[largest]

    def _drop(self, connection: "Connection", cause: str) -> None:
        self.open.remove(connection)
        self._dropped.labels(cause).inc()
        connection.socket.abort()


class Connection(asyncio.Protocol):
    """Stands between a socket and uvicorn.

    It starts TLS itself, because asyncio tells nobody of a connection until its handshake is over.
    """

    def __init__(self, every: Connections, tls: ssl.SSLContext | None, **uvicorns: Any) -> None:
        self._every, self._tls, self._http = every, tls, H11Protocol(**uvicorns)
        self._writes: WholeWrites | None = None
        self._early = b""
        self._received = self._sent = 0
        self._restart()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.socket = cast(asyncio.Transport, transport)
        self._every.admit(self)
        if self._tls:
            self._handshake = asyncio.create_task(self._start_tls(self._tls))
        else:
            self._start_http(self.socket)

    async def _start_tls(self, tls: ssl.SSLContext) -> None:
        secure = None
        with suppress(OSError):
            if not self.socket.is_closing():
                loop = asyncio.get_running_loop()
                secure = await loop.start_tls(self.socket, self, tls, server_side=True)
        if secure and self in self._every.open:
            self._start_http(secure)
        else:
            self._every.open.discard(self)

    def _start_http(self, transport: asyncio.Transport) -> None:
        self._writes = WholeWrites(transport)
        self._http.connection_made(cast(asyncio.Transport, self._writes))
        if self._early:
            self.data_received(self._early)

    def data_received(self, data: bytes) -> None:
        if not self._writes:  # it came with the end of the handshake
            self._early += data
            return
        if self._is_resting:
            self._restart()
        self._received += len(data)
        self._credit(len(data))
        self._http.data_received(data)

    def connection_lost(self, exc: Exception | None) -> None:
        self._every.open.discard(self)
        if self._writes:
            self._http.connection_lost(exc)

    def pause_writing(self) -> None:
        self._http.pause_writing()

    def resume_writing(self) -> None:
        self._http.resume_writing()

    @property
    def is_awaited(self) -> bool:
        """Whether the next move is the client's: to send a request, or to read an answer."""
        call = self._http.cycle
        return not call or call.more_body or call.response_complete or self._unsent > 0

    @property
    def held(self) -> int:
        """The bytes of an unfinished request, and of an unread answer."""
        return self._received + self._unsent

    def has_stalled(self, now: float) -> bool:
        if not self.is_awaited:
            self._restart()
        elif self._is_resting:
            self._received, self._deadline = 0, now + self._every.stall_seconds
        if self._writes:
            sent = max(self._sent, self._writes.written - self._unsent)
            self._credit(sent - self._sent)
            self._sent = sent
        return now > self._deadline

    @property
    def _is_resting(self) -> bool:
        """Between two requests, where uvicorn's own timer runs."""
        timer = self._http.timeout_keep_alive_task
        return timer is not None and not self._unsent and not self.socket.is_closing()

    @property
    def _unsent(self) -> int:
        size = self.socket.get_write_buffer_size()
        if self._tls and self._writes and not self._writes.is_closing():
            size += self._writes.get_write_buffer_size()
        return size

    def _restart(self) -> None:
        self.since, self._received = time.monotonic(), 0
        self._deadline = self.since + self._every.stall_seconds

    def _credit(self, moved: int) -> None:
        """Bytes buy time, so that a slow link lasts and a trickle does not."""
        latest = time.monotonic() + self._every.stall_seconds
        self._deadline = min(latest, self._deadline + moved / _LEAST_BYTES_A_SECOND)
