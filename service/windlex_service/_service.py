"""The work behind both transports: what is let in, and which threads do it."""

from collections.abc import AsyncIterable, AsyncIterator, Callable, Iterator
from functools import partial
from typing import TypeVar

from google.protobuf.message import Message

import windlex
from windlex_service import _methods as methods
from windlex_service._capacity.lanes import Lane
from windlex_service._capacity.streams import Streams
from windlex_service._capacity.workload import QUICK_BYTES, lane_for
from windlex_service._journal import Journal
from windlex_service._settings import Settings
from windlex_service._tokens import Tokens
from windlex_wire._encodings import Encoding
from windlex_wire.v1.batch_pb2 import BatchCompareRequest

_Request = TypeVar("_Request", bound=Message | None)

# More would only compete for the interpreter's lock.
_THREADS = {"quick": 4, "slow": 2, "heavy": 1, "batch": 2}


class Service:
    """Takes and gives bytes: even decoding a large request would hold up the event loop."""

    def __init__(self, registry: windlex.Registry, settings: Settings) -> None:
        self.settings = settings
        self.tokens = Tokens(settings.tokens)
        self.journal = Journal(windlex.list_standards(registry=registry))
        self.draining = False
        self.registry = registry
        self.streams = Streams(settings)
        self._lanes = {name: Lane(name, n, settings.max_calls) for name, n in _THREADS.items()}
        for name in _THREADS:
            self.journal.in_hand.labels(name).set_function(partial(self._in_hand, name))

    def _in_hand(self, lane: str) -> int:
        return len(self.streams.open) if lane == "batch" else self._lanes[lane].taken

    async def answer(self, name: str, data: bytes, encoding: Encoding) -> bytes:
        def read() -> Message:
            return encoding.read(data, methods.request_type(name)())

        def work(request: Message) -> bytes:
            return encoding.write(methods.respond(name, request, self.registry))

        return await self.run(methods.UNARY[name].lane, len(data), read, work)

    async def run(
        self, least: str, size: int, read: Callable[[], _Request], work: Callable[[_Request], bytes]
    ) -> bytes:
        """A quick thread weighs the request that `read` gives, and does the work if it is light.

        Otherwise the call moves to its lane, and waits there as bytes, which take least memory.
        """
        first = "quick" if size <= QUICK_BYTES else "slow"

        def work_or_lane() -> bytes | str:
            request = read()
            lane = lane_for(request, self.registry, first if least == "quick" else least)
            return work(request) if lane == first else lane

        with self._lanes[first].place(size):
            found = await self._lanes[first].run(work_or_lane)
        if isinstance(found, bytes):
            return found
        with self._lanes[found].place(size):
            return await self._lanes[found].run(lambda: work(read()))

    async def answer_chunks(
        self, requests: AsyncIterable[tuple[bytes, Encoding]]
    ) -> AsyncIterator[bytes]:
        """Reads a chunk only when every response to the last has been taken."""
        async for data, encoding in requests:
            step = self._responses(data, encoding).__next__
            while (response := await self._lanes["batch"].run(step)) is not None:
                yield response

    def _responses(self, data: bytes, encoding: Encoding) -> Iterator[bytes | None]:
        """Ends with None, since StopIteration cannot pass through a future."""
        request = encoding.read(data, BatchCompareRequest())
        for response in methods.respond_to_chunk(request, self.registry):
            self.journal.rows.inc(request.row_count * response.last)
            yield encoding.write(response)
        yield None

    def close(self) -> None:
        for lane in self._lanes.values():
            lane.close()
