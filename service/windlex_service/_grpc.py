"""The service over gRPC, with health and reflection."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from functools import partial
from typing import Any

import grpc
from google.rpc import error_details_pb2  # noqa: F401 - so that reflection can describe errors
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection

from windlex_service._capacity.connections import most_connections
from windlex_service._capacity.streams import Stream
from windlex_service._failures import Failure, failure_of
from windlex_service._methods import BATCH, SERVICE, UNARY
from windlex_service._service import Service
from windlex_service._settings import MESSAGE_BYTES
from windlex_wire._encodings import BINARY, Encoding
from windlex_wire._headers import REQUEST_ID, RETRY_AFTER
from windlex_wire._status import write_error

_Context = grpc.aio.ServicerContext[Any, Any]

_NAMES = {f"/{SERVICE.full_name}/{name}": name for name in SERVICE.methods_by_name}
_OPTIONS = [
    # By default gRPC shares a port with another server, which would then get half the calls.
    ("grpc.so_reuseport", 0),
    # A client that vanishes must not keep its place among the streams for the default two hours.
    ("grpc.keepalive_time_ms", 300_000),
    ("grpc.max_receive_message_length", MESSAGE_BYTES),
    # Connections that say nothing, or have no calls. A client opens another by itself.
    ("grpc.server_handshake_timeout_ms", 10_000),
    ("grpc.max_connection_idle_ms", 300_000),
]
_MOST_CONNECTIONS = 10_000


class GrpcServer:
    def __init__(self, service: Service) -> None:
        cap = ("grpc.max_allowed_incoming_connections", most_connections(_MOST_CONNECTIONS))
        self.server = grpc.aio.server(interceptors=[_Gate(service)], options=[*_OPTIONS, cap])
        handlers: dict[str, grpc.RpcMethodHandler[Any, Any]] = {
            name: grpc.unary_unary_rpc_method_handler(partial(_unary, service, name))
            for name in UNARY
        }
        handlers[BATCH] = grpc.stream_stream_rpc_method_handler(partial(_batch, service))
        self.server.add_generic_rpc_handlers(
            [grpc.method_handlers_generic_handler(SERVICE.full_name, handlers)]
        )
        self._health = health.aio.HealthServicer()
        health_pb2_grpc.add_HealthServicer_to_server(self._health, self.server)
        names = (SERVICE.full_name, health.SERVICE_NAME, reflection.SERVICE_NAME)
        reflection.enable_server_reflection(names, self.server)

    async def start(self) -> None:
        await self._health.set(SERVICE.full_name, health_pb2.HealthCheckResponse.SERVING)
        await self.server.start()

    async def drain(self, seconds: float) -> None:
        await self._health.enter_graceful_shutdown()
        await self.server.stop(seconds)


class _Gate(grpc.aio.ServerInterceptor):
    """Checks the token of every call but health, before any of its request is read."""

    def __init__(self, service: Service) -> None:
        self._service = service

    async def intercept_service(
        self,
        continuation: Callable[[grpc.HandlerCallDetails], Awaitable[Any]],
        handler_call_details: grpc.HandlerCallDetails,
    ) -> Any:
        details = handler_call_details
        try:
            if not details.method.startswith(f"/{health.SERVICE_NAME}/"):
                self._service.tokens.check(_header(details.invocation_metadata, "authorization"))
        except Failure as failure:
            refuse = partial(_refuse, self._service, _NAMES.get(details.method, "other"), failure)
            return grpc.stream_stream_rpc_method_handler(refuse)
        return await continuation(details)


async def _refuse(
    service: Service, name: str, failure: Failure, _: object, context: _Context
) -> None:
    async with _answering(service, name, context):
        raise failure


async def _unary(service: Service, name: str, request: bytes, context: _Context) -> bytes:
    async with _answering(service, name, context):
        return await service.answer(name, request, BINARY)


async def _batch(service: Service, _: object, context: _Context) -> None:
    async with _answering(service, BATCH, context):
        with service.streams.place() as stream:
            # Tells the client that it got through, should the connection break before any answer.
            await context.send_initial_metadata((("windlex-batch", "open"),))
            async for response in service.answer_chunks(_chunks(stream, context)):
                await stream.from_client(_sent(context.write(response)), holds_answers=True)


async def _chunks(stream: Stream, context: _Context) -> AsyncIterator[tuple[bytes, Encoding]]:
    while isinstance(data := await stream.from_client(context.read(), holds_answers=False), bytes):
        yield data, BINARY


async def _sent(writing: Awaitable[None]) -> None:
    try:
        await writing
    except grpc.aio.InternalError:
        raise Failure("CANCELLED", "the client has gone") from None


@asynccontextmanager
async def _answering(service: Service, name: str, context: _Context) -> AsyncIterator[None]:
    given_id = _header(context.invocation_metadata(), REQUEST_ID)
    with service.journal.call("grpc", name, given_id, context.peer()) as call:
        context.set_trailing_metadata(call.headers)
        try:
            yield
        except Exception as error:
            failure = failure_of(error)
            call.code = failure.code
            message, details = write_error(failure.faults) if failure.faults else (str(failure), ())
            trailers = (*call.headers, *details, *[(RETRY_AFTER, "1")] * failure.busy)
            await context.abort(grpc.StatusCode[failure.code], message, trailers)


def _header(metadata: Any, name: str) -> str | None:
    return next((value for key, value in metadata or () if key == name), None)
