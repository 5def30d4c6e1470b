"""No client can stall another: lanes by the work asked for, and limits on those who do nothing."""

import json
import queue
import socket
import ssl
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress

import grpc
import numpy as np
import pytest

import windlex
from tests.batch_support import JOB, assert_answered, chunks
from tests.support import tower
from tests.web import SERVICE, fetch, post
from windlex._batch.answers import Answers, Batch, Status
from windlex_client import Client
from windlex_client._batch_stream import WINDOW, stream
from windlex_service import _methods, _service
from windlex_service._capacity import connections, lanes
from windlex_service._capacity.workload import QUICK_BYTES, lane_for
from windlex_service._server import serving
from windlex_service._settings import Settings
from windlex_wire._batch_requests import MOST_ROWS, write_chunk
from windlex_wire._encodings import JSON
from windlex_wire.v1.service_pb2_grpc import WindlexServiceStub

REGISTRY = windlex.Registry()
SMALL = tower(standards=["asce7-22"])
HEAVY = tower(standards=["all"], both_directions=True, building={"storeys": 300})
HEIGHTS = list(range(1, 1001))
(CHUNK,) = write_chunk(JOB, chunks(1, 2)[0])
HEAD = f"POST {SERVICE}/Compare HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\n"


@pytest.fixture
def serve(monkeypatch):
    monkeypatch.setattr(connections, "_CHECK_SECONDS", 0.02)
    return lambda **settings: serving(REGISTRY, Settings(drain_seconds=0, **settings))


def eventually(condition):
    for _ in range(3000):
        if found := condition():
            return found
        time.sleep(0.01)
    pytest.fail("it never came about")


def has_metric(url, line, **keywords):
    return f"\nwindlex_{line}.0\n" in fetch(f"{url}/metrics", **keywords).content.decode()


def connected(stack, url, sent=""):
    connection = socket.create_connection(("127.0.0.1", url.rpartition(":")[2]), 30)
    stack.enter_context(connection).sendall(sent.encode())
    return connection


def head(length):
    return f"{HEAD}content-length: {length}\r\n\r\n"


def is_cut_off(connection):
    """Waits for that, or for the start of an answer."""
    with suppress(ConnectionError):
        return connection.recv(1) == b""
    return True


@pytest.mark.parametrize(
    ("name", "message", "lane"),
    [
        ("Compare", tower(standards=[], building={"storeys": 50}), "quick"),
        ("Compare", tower(standards=[], building={"storeys": 300}), "slow"),
        ("Compare", tower(standards=["all"], both_directions=True, wind_field="uwo"), "heavy"),
        ("Compare", HEAVY | {"standards": ["none"]}, "quick"),
        ("ComputeProfiles", HEAVY, "quick"),
        ("ComputeProfiles", HEAVY | {"heights": HEIGHTS}, "heavy"),
        ("Audit", {"heights": HEIGHTS}, "heavy"),
        ("RenderReport", {"case": SMALL}, "slow"),
        ("RenderLoads", {"case_text": json.dumps(HEAVY)}, "heavy"),
        ("RenderPlot", {"compare": HEAVY}, "heavy"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_lane_follows_the_work(name, message, lane):
    request = JSON.read(json.dumps(message).encode(), _methods.request_type(name)())
    assert lane_for(request, REGISTRY, _methods.UNARY[name].lane) == lane


def test_heavy_calls_by_any_route_leave_small_ones_answered(serve, monkeypatch):
    go, real = threading.Event(), windlex.compare

    def compare(case, **keywords):
        if windlex.parse_case(case).both_directions:
            go.wait(60)
        return real(SMALL, **keywords)

    monkeypatch.setattr(windlex, "compare", compare)
    monkeypatch.setattr(lanes, "_MOST_BYTES", 3 * QUICK_BYTES)
    form, long = json.dumps({"case": HEAVY}), json.dumps(HEAVY).encode().ljust(2 * QUICK_BYTES)
    with serve() as at, Client(at.grpc) as client, ThreadPoolExecutor(6) as pool:
        try:
            calls = [pool.submit(client.compare, HEAVY) for _ in range(2)]
            calls += [pool.submit(post, at.http, "Compare", each) for each in (HEAVY, long)]
            page = f"{at.http}/page/results"
            calls += [pool.submit(fetch, page, form, content_type="application/json")]
            eventually(lambda: has_metric(at.http, 'calls_in_hand{lane="heavy"} 5'))
            assert client.compare(SMALL) == real(SMALL)
            assert post(at.http, "CompareChunk", {"chunk": {"base": JOB.base}}).status == 200
            # The requests that wait are limited in bytes as well as in number.
            assert post(at.http, "Compare", long).headers["retry-after"] == "1"
        finally:
            go.set()
        assert [getattr(each.result(), "status", 200) for each in calls] == [200] * 5


def test_a_connection_that_stalls_at_any_point_is_cut_off(serve, monkeypatch):
    async def long_answer(*_):
        return bytes(2**25)

    monkeypatch.setattr(_service.Service, "answer", long_answer)
    with serve(stall_seconds=0.3, health_port=0) as at, ExitStack() as stack:
        stalled = [connected(stack, at.http, sent) for sent in ("", HEAD, head(9) + "{")]
        stalled.append(connected(stack, at.health))
        connected(stack, at.http, head(2) + "{}")  # and reads nothing
        trickle = connected(stack, at.http, "GET /healthz HTTP/1.1\r\nhost: a\r\n\r\n")
        assert b"200 OK" in trickle.recv(1000)

        def trickle_is_cut_off():
            with suppress(ConnectionError):
                return not trickle.send(b"a")
            return True

        eventually(trickle_is_cut_off)
        assert all(map(is_cut_off, stalled))
        eventually(lambda: has_metric(at.http, 'connections_dropped_total{cause="stalled"} 6'))


def test_a_slow_upload_a_long_call_and_a_rest_are_not_stalls(serve, monkeypatch):
    real = windlex.compare
    monkeypatch.setattr(windlex, "compare", lambda *a, **k: time.sleep(0.6) or real(*a, **k))
    with serve(stall_seconds=0.5) as at, ExitStack() as stack:
        health = "GET /healthz HTTP/1.1\r\nhost: a\r\n\r\n"
        resting = connected(stack, at.http, health)
        assert b"200 OK" in resting.recv(1000)
        slow = connected(stack, at.http, head(30_000))
        body = json.dumps(SMALL).encode().ljust(30_000)
        for start in range(0, len(body), 1000):
            time.sleep(0.02)
            slow.sendall(body[start : start + 1000])
        assert b"200 OK" in slow.recv(1000)
        resting.sendall(health.encode())
        assert b"200 OK" in resting.recv(1000)


def test_at_the_cap_the_longest_silent_makes_room_even_before_tls(serve, monkeypatch, secrets):
    monkeypatch.setattr(connections, "most_connections", lambda _: 20)
    monkeypatch.setattr(connections, "_MOST_HELD_BYTES", 50_000)
    tls = ssl.create_default_context(cafile=secrets.ca)
    with serve(tls_cert=secrets.server, tls_key=secrets.server_key) as at, ExitStack() as stack:
        silent = []
        for _ in range(5):  # the queue of the listening socket is short too
            silent += [connected(stack, at.http) for _ in range(4)]
            assert fetch(f"{at.http}/healthz", tls=tls).status == 200
        assert is_cut_off(silent[0])
        with tls.wrap_socket(silent[-1], server_hostname="localhost") as large:
            large.sendall(head(100_000).encode().ljust(60_000))
            assert is_cut_off(large)


@pytest.mark.skipif(sys.platform != "linux", reason="sets a limit on open files")
def test_silent_connections_cannot_use_up_the_servers_files(start_server, tmp_path):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256))"
    (tmp_path / "sitecustomize.py").write_text(limit)
    with start_server(PYTHONPATH=str(tmp_path)) as (process, address), ExitStack() as stack:
        for _ in range(30):
            for target in (address, process.url) * 10:
                connected(stack, target)
            assert fetch(f"{process.url}/healthz").status == 200
        assert post(process.url, "Compare", SMALL).status == 200


@contextmanager
def streams(address):
    """Gives a function that opens a stream, and returns its call and the queue that it sends."""
    options = [("grpc.enable_http_proxy", 0), ("grpc.http2.bdp_probe", 0)]
    with grpc.insecure_channel(address, options) as channel, ExitStack() as stack:

        def opened():
            sending = queue.SimpleQueue()
            stack.callback(sending.put, None)
            call = WindlexServiceStub(channel).BatchCompare(iter(sending.get, None), timeout=60)
            return (call, sending) if call.initial_metadata() else None

        yield opened


def test_an_idle_stream_lends_its_place_and_is_ended_only_among_too_many(serve):
    with serve(max_batches=1, idle_seconds=0.05) as at, streams(at.grpc) as opened:
        (first, _), (second, sending), *_ = every = [eventually(opened) for _ in range(4)]
        assert not any(call.done() for call, _ in every)
        assert eventually(opened)
        assert first.code() is grpc.StatusCode.UNAVAILABLE
        sending.put(CHUNK)
        assert next(second).standard == "asce7-22"


def test_a_stream_whose_answers_are_not_read_loses_its_place_to_another(serve, monkeypatch):
    rows = np.zeros(MOST_ROWS, dtype=np.int32)
    values = {str(column): rows / 1 for column in range(50)}
    large = Batch(MOST_ROWS, (Answers("large", None, values, rows > 0, ((Status(),), rows)),) * 9)
    monkeypatch.setattr(_methods, "run_chunk", lambda *_: large)
    with serve(max_batches=1, idle_seconds=0.2) as at, streams(at.grpc) as opened:
        call, sending = opened()
        sending.put(CHUNK)
        next(call)
        assert eventually(opened)
        with pytest.raises(grpc.RpcError, match="the stream was idle"):
            list(call)


def test_a_client_whose_input_pauses_past_the_limit_loses_no_row(serve):
    given = chunks(2 * WINDOW + 1, 2)
    with serve(stream_seconds=0.1) as at, Client(at.grpc, retries=0) as client:

        def pausing():
            for count, chunk in enumerate(given):
                if count in (1, WINDOW + 2):
                    eventually(lambda: has_metric(at.http, 'calls_in_hand{lane="batch"} 0'))
                yield chunk

        assert_answered(list(stream(client._channel, JOB, pausing())), given)
        ended = 'calls_total{code="UNAVAILABLE",method="BatchCompare",transport="grpc"}'
        assert ended in fetch(f"{at.http}/metrics").content.decode()
