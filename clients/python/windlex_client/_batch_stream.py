"""A batch's chunks through a server, over as many connections as it takes."""

import itertools
import queue
import threading
import time
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from typing import cast

import grpc

from windlex import Batch
from windlex._batch import Chunk, Job, joined
from windlex_client._channel import Channel, may_pass, pauses
from windlex_wire._batch_requests import write_chunk
from windlex_wire._batch_responses import layout, read_batch
from windlex_wire.v1.batch_pb2 import BatchCompareRequest, BatchCompareResponse

WINDOW = 4
"""Chunks that are sent and not yet answered."""
RETRY_SECONDS = 60.0
"""From a break in the connection until the next chunk is answered."""
_CLOSING_SECONDS = 1


def stream(channel: Channel, job: Job, chunks: Iterable[Chunk]) -> Generator[Batch, None, None]:
    """One batch for each chunk, in order. A fault of `chunks` comes after the answers before it."""
    source, exchange = iter(chunks), _Exchange(channel)
    pieces: deque[int] = deque()
    fault: Exception | None = None
    try:
        while True:
            while fault is None and len(pieces) < WINDOW:
                try:
                    requests = write_chunk(job, next(source))
                except Exception as error:
                    fault = error
                else:
                    pieces.append(len(requests))
                    exchange.send(requests)
            if not pieces:
                break
            yield joined([exchange.receive() for _ in range(pieces.popleft())])
    finally:
        exchange.close()
    if fault is not None and not isinstance(fault, StopIteration):
        raise fault


class _Call:
    """One call of BatchCompare. A thread reads it, as gRPC has no timeout for a single answer."""

    def __init__(self, channel: Channel) -> None:
        self.outgoing: queue.SimpleQueue[BatchCompareRequest | None] = queue.SimpleQueue()
        self.incoming: queue.SimpleQueue[BatchCompareResponse | grpc.RpcError | None]
        self.incoming = queue.SimpleQueue()
        self.accepted = False
        self._call = channel.stub.BatchCompare(
            iter(self.outgoing.get, None), metadata=channel.metadata
        )
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def _read(self) -> None:
        try:
            self.accepted = bool(self._call.initial_metadata())
            for response in self._call:
                self.incoming.put(response)
        except grpc.RpcError as error:
            self.incoming.put(error)
        else:
            self.incoming.put(None)

    def close(self, answered: bool) -> None:
        self.outgoing.put(None)
        if answered:  # so that the server logs a success
            self._reader.join(_CLOSING_SECONDS)
        self._call.cancel()


class _Exchange:
    """Requests and their answers, in order. A request is kept until all of its answer is here."""

    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self._error = channel.error
        self._ids = itertools.count()
        self._unanswered: deque[BatchCompareRequest] = deque()
        self._call: _Call | None = None
        self._reached = False
        self._versions: dict[str, str] = {}
        self._layout: object = None

    def send(self, requests: Iterable[BatchCompareRequest]) -> None:
        for request in requests:
            request.chunk_id = next(self._ids)
            self._unanswered.append(request)
            if self._call:
                self._call.outgoing.put(request)
        self._connected()

    def receive(self) -> Batch:
        waits, attempts = _pauses(), itertools.count()
        while True:
            call = self._connected()
            try:
                batch = self._answer(call, self._unanswered[0])
            except grpc.RpcError as error:
                self.close()
                self._reached |= call.accepted
                failure = cast(grpc.Call, error)
                may_retry = self._reached or next(attempts) < self._channel.target.retries
                if not (may_retry and may_pass(failure)):
                    raise self._channel.explained(failure) from None
                if (pause := next(waits, None)) is None:
                    lost = f"was lost during the batch, and not back within {RETRY_SECONDS:g} s"
                    raise self._error(lost, "UNAVAILABLE") from None
                time.sleep(pause)
            else:
                self._reached = True
                self._unanswered.popleft()
                return batch

    def close(self) -> None:
        if self._call:
            self._call.close(answered=not self._unanswered)
        self._call = None

    def _connected(self) -> _Call:
        if self._call is None:
            self._call = _Call(self._channel)
            for request in self._unanswered:
                self._call.outgoing.put(request)
        return self._call

    def _answer(self, call: _Call, request: BatchCompareRequest) -> Batch:
        responses = [self._response(call, request.chunk_id)]
        while not responses[-1].last:
            responses.append(self._response(call, request.chunk_id))
        try:
            batch = read_batch(responses, request.row_count)
        except ValueError as error:
            unreadable = f"gave an answer that this release cannot read: {error}"
            raise self._error(unreadable, "INTERNAL") from None
        self._layout = self._layout or layout(batch)
        if layout(batch) != self._layout:
            changed = "changed its standards or quantities during the batch"
            raise self._error(changed, "FAILED_PRECONDITION")
        return batch

    def _response(self, call: _Call, chunk_id: int) -> BatchCompareResponse:
        timeout = self._channel.target.timeout
        try:
            response = call.incoming.get(timeout=max(0, min(timeout, threading.TIMEOUT_MAX)))
        except queue.Empty:
            raise self._error(f"did not answer within {timeout:g} s", "DEADLINE_EXCEEDED") from None
        if isinstance(response, grpc.RpcError):
            raise response
        if response is None or response.chunk_id != chunk_id:
            raise self._error("left a chunk unanswered", "INTERNAL")
        # Replicas may differ during an upgrade, and one table must not mix their numbers.
        for name, now in [("Windlex", response.windlex_version), *response.plugin_versions.items()]:
            if (before := self._versions.setdefault(name, now)) != now:
                change = f"from {name} {before} to {now}"
                raise self._error(f"changed {change} during the batch", "FAILED_PRECONDITION")
        return response


def _pauses() -> Iterator[float]:
    """The time allowed runs from when the first is asked for."""
    end = time.monotonic() + RETRY_SECONDS
    yield from itertools.takewhile(lambda _: time.monotonic() < end, pauses())
