"""HTTP connections on which a response leaves in one write.

uvicorn writes its head, its body and its end apart. A proxy can repeat a call on another replica
only if it has none of the answer, so a process that is killed between them would lose the call.
"""

import asyncio
from typing import Any

_MOST_WAITING = 2**20


class WholeWrites:
    """A transport that joins what is written in one turn of the event loop."""

    def __init__(self, transport: asyncio.Transport) -> None:
        self._transport, self._waiting = transport, bytearray()
        self.written = 0

    def write(self, data: bytes) -> None:
        if not self._waiting:
            asyncio.get_running_loop().call_soon(self._flush)
        self._waiting += data
        if len(self._waiting) > _MOST_WAITING:
            self._flush()

    def close(self) -> None:
        self._flush()
        self._transport.close()

    def _flush(self) -> None:
        data, self._waiting = self._waiting, bytearray()
        if data and not self._transport.is_closing():
            self.written += len(data)
            self._transport.write(data)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._transport, name)
