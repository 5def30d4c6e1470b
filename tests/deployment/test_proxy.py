"""Calls through the proxy of a bare `docker compose up`."""

import json
import struct

import grpc
import numpy as np
import pytest
from grpc_health.v1 import health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection_pb2, reflection_pb2_grpc

import windlex
from tests.batch_support import assert_same
from tests.deployment.files import BASE
from tests.deployment.stack import needs_nginx, running, until
from tests.support import ROOT, tower
from tests.web import SERVICE, fetch, post, stream
from windlex_client import Client, UnavailableError
from windlex_service._settings import MESSAGE_BYTES
from windlex_wire.v1.service_pb2 import ParseCaseRequest

pytestmark = needs_nginx

CASE = tower(standards=["asce7-22"])
DIRECT = [("grpc.enable_http_proxy", 0)]


@pytest.fixture(scope="module")
def stack():
    with running(BASE) as stack:
        yield stack


def call(stack, method, request=b"", metadata=(), options=()):
    """With no retries. The answer is a future that has ended."""
    with grpc.insecure_channel(stack.grpc, [*DIRECT, *options]) as channel:
        answer = channel.unary_unary(f"{SERVICE}/{method}").future(request, 60, metadata)
        answer.exception()
        return answer


def logged(containers, request_id):
    def lines():
        every = (line for each in containers for line in each.log())
        return [line for line in every if line.get("request_id") == request_id]

    return until(lines, f"{request_id} in the log")


def test_calls_on_one_connection_reach_every_replica(stack):
    expected = windlex.compare(CASE)
    with Client(stack.grpc, retries=0) as client:
        # A replica is picked at random, so one of two is missed once in 2^29 runs.
        for _ in range(30):
            assert client.compare(CASE) == expected
            values = post(stack.url, "Compare", CASE).json["results"][0]["values"]
            assert values == expected["asce7-22"].values
    assert len(stack.replicas) >= 2
    for replica in stack.replicas:
        calls = {(line.get("transport"), line.get("method")) for line in replica.log()}
        assert calls >= {("grpc", "Compare"), ("http", "Compare")}


def test_bad_input_keeps_its_field(stack):
    bad = tower(options={"asce7-22": {"terrain": "Z"}}, standards=["asce7-22"])
    with Client(stack.grpc) as client, pytest.raises(windlex.CaseError) as caught:
        client.compare(bad)
    assert caught.value.violations[0].field == "options.asce7-22.terrain"
    assert post(stack.url, "Compare", bad).json["code"] == "invalid_argument"


def test_health_and_reflection_answer_while_their_streams_are_open(stack):
    with grpc.insecure_channel(stack.grpc, DIRECT) as channel:
        watch = health_pb2_grpc.HealthStub(channel).Watch(health_pb2.HealthCheckRequest(), 60)
        assert next(watch).status == health_pb2.HealthCheckResponse.SERVING
        asked = reflection_pb2.ServerReflectionRequest(list_services="")
        stub = reflection_pb2_grpc.ServerReflectionStub(channel)
        # It would ask for ever, so the answer cannot have waited for the end of the request.
        answers = stub.ServerReflectionInfo(iter(lambda: asked, None), 60)
        assert SERVICE[1:] in [each.name for each in next(answers).list_services_response.service]
        answers.cancel()


def test_a_request_of_4_mib_passes_and_a_larger_one_is_refused(stack):
    text = (ROOT / "examples" / "tower.toml").read_text("utf-8")
    last = ParseCaseRequest(text=text).SerializeToString()
    # Of a field that is sent twice, the last counts.
    first = ParseCaseRequest(text="x" * (MESSAGE_BYTES - len(last) - 5)).SerializeToString()
    assert len(first + last) == MESSAGE_BYTES
    assert (
        call(stack, "ParseCase", first + last).result() == call(stack, "ParseCase", last).result()
    )
    refused = call(stack, "ParseCase", first * 2)
    assert refused.code().name == "RESOURCE_EXHAUSTED"
    assert f"{MESSAGE_BYTES:,} bytes" in refused.details()

    body = json.dumps(CASE).encode().rjust(MESSAGE_BYTES)
    assert post(stack.url, "Compare", body).json == post(stack.url, "Compare", CASE).json
    refused = post(stack.url, "Compare", body + b" ")
    direct = post(f"http://{stack.replicas[0].address(50080)}", "Compare", body + b" ")
    assert (refused.status, refused.json) == (direct.status, direct.json)
    assert logged([stack.proxy], refused.headers["x-request-id"])[0]["replicas"] == ""


def test_a_request_line_of_8_kib_passes_and_a_longer_one_is_refused(stack):
    def get(length):
        path = f"{SERVICE}/ListStandards?encoding=json&message=%7B%7D"
        return fetch(stack.url + path.ljust(length - len("GET  HTTP/1.1\r\n"), "+"))

    assert get(8192).status == 200
    refused = get(8193)
    assert (refused.status, refused.json["code"]) == (414, "resource_exhausted")
    assert "POST" in refused.json["message"]


def test_one_stream_carries_many_times_4_mib(stack):
    rows, keys = 500_000, ("height", "width", "depth", "density", "frequency", "damping")
    scale = 1 + np.arange(rows) / rows / 10
    table = {f"building.{key}": CASE["building"][key] * scale for key in keys}
    assert sum(each.nbytes for each in table.values()) > 5 * MESSAGE_BYTES
    keywords = {"base": CASE, "quantities": ["top_mean_speed", "top_gust_speed"]}
    earlier = len(stack.proxy.log())
    with Client(stack.grpc, timeout=120) as client:
        found = client.compare_many(table, **keywords)
    expected = windlex.compare_many(table, **keywords)
    assert not expected.failed.any()
    np.testing.assert_equal(found.answers[0].values, expected.answers[0].values)

    # The client would hide a stream that broke, by opening another.
    def streams():
        return [line for line in stack.proxy.log()[earlier:] if "Batch" in line["route"]]

    assert len(until(streams, "the stream in the log")) == 1


def test_a_stream_over_http_passes_if_it_is_short(stack):
    base = {
        f"{table}.{key}": str(value)
        for table in ("wind", "site", "building")
        for key, value in CASE[table].items()
        if value not in ((), [])
    }
    chunk = {"standards": ["asce7-22"], "quantities": ["base_shear"], "row_count": 1, "base": base}
    direct = f"http://{stack.replicas[0].address(50080)}"
    answers = stream(stack.url, [chunk] * 3)
    assert (len(answers), answers) == (4, stream(direct, [chunk] * 3))
    long = struct.pack(">BI", 0, 2**17) + b"{}".rjust(2**17)
    refused = post(stack.url, "BatchCompare", long, content_type="application/connect+json")
    assert (refused.status, refused.json["code"]) == (429, "resource_exhausted")
    assert "CompareChunk" in refused.json["message"]


@pytest.mark.parametrize("given", ["own-1", 'not "an id"', None])
def test_the_caller_the_proxy_and_the_replica_share_a_request_id(stack, given):
    headers = {"x-request-id": given} if given else {}
    for returned in (
        post(stack.url, "ListStandards", **headers).headers["x-request-id"],
        dict(call(stack, "ListStandards", b"", tuple(headers.items())).trailing_metadata())[
            "x-request-id"
        ],
    ):
        assert (returned == given) == (given == "own-1")
        assert logged([stack.proxy], returned)[0]["route"] == f"{SERVICE}/ListStandards"
        assert logged(stack.replicas, returned)[0]["method"] == "ListStandards"


def test_without_authentication_only_loopback_names_are_served(stack):
    for host in ("localhost:50080", "127.0.0.1", "[::1]:50080"):
        assert post(stack.url, "ListStandards", host=host).status == 200
    for host in ("windlex.example", "127.0.0.1.example", "192.0.2.1:50080"):
        refused = post(stack.url, "ListStandards", host=host)
        assert (refused.status, refused.json["code"]) == (403, "permission_denied")
        named = [("grpc.default_authority", host)]
        assert call(stack, "ListStandards", options=named).code().name == "PERMISSION_DENIED"


def test_replicas_that_are_lost_and_replaced_at_another_address():
    with running(BASE) as stack, Client(stack.grpc, retries=0) as client:
        assert client.list_standards().standards
        for replica in stack.replicas:
            replica.kill()

        def replicas_tried():
            path = f"{SERVICE}/ListStandards?encoding=json&message=secret"
            lost = fetch(stack.url + path, authorization="Bearer secret")
            assert (lost.status, lost.json["code"]) == (503, "unavailable")
            with pytest.raises(UnavailableError, match="no replica answered") as caught:
                client.list_standards()
            line = logged([stack.proxy], caught.value.request_id)[0]
            assert line["proxy_error"] == "unavailable"
            return line["replicas"]

        # First while nginx still has their addresses, and then when their name has none. Each of
        # its workers remembers its own, so wait for the one that holds the client's connection.
        until(lambda: replicas_tried() == "", "nginx to forget the replicas")
        assert not stack.proxy.is_healthy()
        assert not stack.replicas[0].is_healthy()

        new = stack.add("windlex")
        new.wait_until_healthy()
        stack.proxy.wait_until_healthy()
        assert client.compare(CASE) == windlex.compare(CASE)
        table = {"wind.speed": [30, 40]}
        assert_same(client.compare_many(table, base=CASE), windlex.compare_many(table, base=CASE))

        last = fetch(f"{stack.url}/secret-path?secret").headers["x-request-id"]
        assert logged([stack.proxy], last)[0]["route"] == "other"
        assert "secret" not in stack.proxy.output.read_text()
