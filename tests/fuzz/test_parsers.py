"""Damaged input gets an answer or a refusal: never another error, a hang or a blow-up."""

import json
import math
import random
import sys
import tomllib
from contextlib import suppress
from pathlib import Path

import pytest
from google.protobuf import json_format

import windlex
from tests.batch_support import JOB, chunks
from tests.caps import capped
from tests.fuzz.mutations import damaged_bytes, damaged_tables, damaged_text, fuzz
from tests.support import ROOT, tower
from windlex._base import BY_SI_UNIT, to_si
from windlex._files import parse_tables
from windlex_service import _methods as methods
from windlex_service._capacity.workload import lane_for
from windlex_service._page import _answers as page
from windlex_wire._batch_requests import write_chunk
from windlex_wire._encodings import BINARY, JSON
from windlex_wire._status import write_error

STORED = ROOT / "tests" / "stored"
TEXTS = [path.read_text("utf-8") for path in sorted(STORED.rglob("case*.toml"))]
TABLES = [tomllib.loads(each) for each in TEXTS]
REGISTRY = windlex.Registry()

CASE = tower(standards=["asce7-22"], options={"asce7-22": {"terrain": "B"}})
CHUNK = json_format.MessageToDict(write_chunk(JOB, chunks(1, 2)[0])[0])
CHUNK["columns"] += [
    {"header": "site.terrain", "texts": {"distinct": ["open"], "of_row": {"values": [0, 0]}}}
]
REQUESTS = {
    "Compare": CASE,
    "ComputeProfiles": CASE | {"heights": [10, 20]},
    "CompareChunk": {"chunk": CHUNK | {"standards": ["asce7-22"]}},
    "ConvertSpeed": {"wind": {"speed": 40, "fastest_mile": True}, "to": {"averaging": 600}},
    "ComputeGust": {"mean_speed": 30, "duration": 3},
    "Audit": {"standard": "asce7-22", "heights": [10], "peak_factor": 3},
}


@pytest.mark.skipif(not Path("/proc/self").exists(), reason="needs Linux")
def test_the_caps_stop_a_loop_and_a_blow_up():
    with pytest.raises(pytest.fail.Exception, match="took over"), capped(seconds=0.02):
        sum(1 for _ in range(10**9))
    with pytest.raises(MemoryError), capped(megabytes=50):
        bytearray(500 * 2**20)


def test_the_text_of_a_case():
    def read(text):
        windlex.parse_case(parse_tables(text, text.startswith("{")))

    fuzz(read, damaged_text, [*TEXTS, *map(json.dumps, TABLES)], 400)
    fuzz(lambda tables: read(json.dumps(tables)), damaged_tables, TABLES, 300)


def test_the_guard_on_keys_reads_toml_as_tomllib_does():
    """A long key is found after any valid TOML, and never within a text or a comment."""
    draw, key, valid = random.Random(1), ".".join("a" * 9), 0
    pieces = ['"', "'", '"""', "'''", "\\", '\\"', "\\\\", "#", "\n", " ", key, "\\\n"]
    for _ in range(6000):
        quote = draw.choice(pieces[:4])
        inside = "".join(draw.choices(pieces, k=draw.randint(0, 5)))
        text = f"x = [{quote}{inside}{quote}, {{KEY = 1}}]"
        with suppress(tomllib.TOMLDecodeError):
            tables = tomllib.loads(text)
            valid += 1
            assert parse_tables(text, False) == tables
            with pytest.raises(windlex.CaseError, match="dotted parts"):
                parse_tables(text.replace("KEY", key), False)
    assert valid > 1000


@pytest.mark.parametrize("unit", ["m", "kg/m3", ""])
def test_a_quantity(unit):
    def read(text):
        assert math.isfinite(to_si(text, BY_SI_UNIT[unit]))

    seeds = [f"{n} {name}" for name in BY_SI_UNIT[unit].factors for n in ("12.5", "-1e2")]
    fuzz(read, damaged_text, seeds, 300, ValueError)


@pytest.mark.parametrize("name", REQUESTS)
def test_a_request(name):
    def reader(encoding):
        def read(data):
            try:
                request = encoding.read(data, methods.request_type(name)())
                lane_for(request, REGISTRY, "quick")
                encoding.write(methods.respond(name, request, REGISTRY))
            except windlex.CaseError as error:
                write_error(error)
                raise

        return read

    data, tables = json.dumps(REQUESTS[name]).encode(), REQUESTS[name]
    binary = JSON.read(data, methods.request_type(name)()).SerializeToString()
    fuzz(reader(BINARY), damaged_bytes, [binary], 60)
    fuzz(reader(JSON), damaged_bytes, [data], 60)
    fuzz(lambda each: reader(JSON)(json.dumps(each).encode()), damaged_tables, [tables], 60)


def test_a_cell_that_is_nested_almost_too_deeply_to_parse_spoils_only_its_row():
    limit = sys.getrecursionlimit()
    cells = ["40", *("[" * depth + "]" * depth for depth in range(limit - 150, limit))]
    batch = windlex.compare_many({"wind.speed": cells}, base=CASE)
    assert batch.answers[0].failed.tolist() == [False] + [True] * 150


def test_what_the_page_sends_from_a_file_a_link_or_its_form():
    def ask(route, body):
        lane_for(page.request_of(route, body), REGISTRY, "quick")
        if faults := json.loads(page.respond(route, body, REGISTRY)).get("faults"):
            raise windlex.CaseError(windlex.Violation(**each) for each in faults)

    def from_a_link(tables):
        ask("page/open", json.dumps(tables).encode())

    def from_the_form(tables):
        ask("page/results", json.dumps({"case_text": json.dumps(tables), "units": "us"}).encode())

    files = [each.encode(encoding) for each in TEXTS for encoding in ("utf-8", "utf-16")]
    fuzz(lambda body: ask("page/open", body), damaged_bytes, files, 30)
    fuzz(from_a_link, damaged_tables, TABLES, 30)
    fuzz(from_the_form, damaged_tables, [CASE], 40)
