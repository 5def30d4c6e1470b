"""The methods that answer with a file, against the files that the command writes."""

import base64
import io

import grpc
import pytest
from PIL import Image

import windlex
from tests.service.test_http import CASE, violations
from tests.support import ROOT, tower
from tests.web import post
from windlex_cli._main import main
from windlex_report import render_report
from windlex_wire.v1 import service_pb2, service_pb2_grpc

TOWER = ROOT / "examples" / "tower.toml"
MAXIMA = ROOT / "examples" / "annual-maxima.csv"
PARSED = windlex.load_case(TOWER).model_dump(exclude_none=True)
PAIR = {"first": "asce7-22", "second": "en1991-2005"}
ONE = PARSED | {"standards": ["asce7-22"]}


def content(response):
    assert response.status == 200, response.json
    return base64.b64decode(response.json["content"])


@pytest.mark.parametrize(
    ("line", "asked"),
    [
        ("compare {tower} --standards asce7-22 --units us", {"compare": ONE, "units": "US"}),
        (
            "profile {tower} --standards asce7-22 --heights 10,50",
            {"profile": ONE | {"heights": [10, 50]}},
        ),
        ("explain {tower} asce7-22 en1991-2005", {"explain": {"case": PARSED, **PAIR}}),
        ("audit asce7-22", {"audit": {"standard": "asce7-22"}, "format": "png"}),
        (
            "extremes {maxima} --confidence 0.8",
            {
                "extremes": {
                    "annual_maxima": windlex.load_annual_maxima(MAXIMA).speeds,
                    "confidence": 0.8,
                },
                "units": "us",
            },
        ),
    ],
    ids=["compare", "profile", "explain", "audit", "extremes"],
)
def test_a_plot_is_the_commands(url, tmp_path, line, asked):
    path = tmp_path / f"plot.{asked.get('format', 'svg')}"
    words = [each.format(tower=TOWER, maxima=MAXIMA) for each in line.split()]
    assert main([*words, "--plot", str(path)]) == 0
    assert content(post(url, "RenderPlot", asked)) == path.read_bytes()


def test_a_report_over_grpc_shows_the_inputs_as_written_and_names_its_plugins(server):
    text = TOWER.read_text("utf-8").replace('["current"]', '["log-law"]')
    request = service_pb2.RenderReportRequest(case_text=text, first="nbcc-1995", second="aij-1993")
    with grpc.insecure_channel(server, [("grpc.enable_http_proxy", 0)]) as channel:
        response = service_pb2_grpc.WindlexServiceStub(channel).RenderReport(request, timeout=90)
    assert b"<td>600 ft</td>" in response.content
    assert b"Why nbcc-1995 and aij-1993 differ" in response.content
    assert set(response.plugin_versions) == {"log-law", "nbcc-1995", "aij-1993"}


def test_a_pdf_is_the_same_from_a_server_and_from_python(url):
    Image.new("RGB", (60, 20)).save(logo := io.BytesIO(), "PNG")
    case = ONE | {"project": {"firm": "Acme", "job_number": "7"}}
    asked = {"case": case, "format": "pdf", "paper": "letter"}
    response = post(
        url, "RenderReport", asked | {"logo": base64.b64encode(logo.getvalue()).decode()}
    )
    expected = render_report(windlex.parse_case(case), paper="letter", logo=logo.getvalue())
    assert content(response) == expected


def test_a_standard_without_rows_is_named(url):
    case = tower(standards=["asce7-22", "asce7-95", "log-law"], building={"storeys": 3})
    for table, absent in (("", {"log-law"}), ("load_cases", {"asce7-95", "log-law"})):
        response = post(url, "RenderLoads", {"case": case, "table": table})
        assert response.json["not_provided"].keys() == absent
        rows = content(response).decode().splitlines()[1:]
        assert {row.split(",")[0] for row in rows} == set(case["standards"]) - absent


@pytest.mark.parametrize(
    ("method", "asked", "field"),
    [
        ("RenderReport", {}, "case"),
        ("RenderReport", {"case": CASE, "case_text": "a = 1"}, ""),
        ("RenderReport", {"case_text": "#" * 300_000}, "case_text"),
        ("RenderReport", {"case": CASE, "units": "metric"}, "units"),
        ("RenderReport", {"case": CASE, "first": "asce7-22"}, "second"),
        ("RenderReport", {"case": CASE, "first": "a", "second": "asce7-22"}, "first"),
        ("RenderReport", {"case": CASE, "logo": base64.b64encode(b"a.png").decode()}, "logo"),
        ("RenderReport", {"case": tower(standards=["all"]), "format": "pdf"}, "standards"),
        ("RenderLoads", {"case": CASE}, "building.storeys"),
        ("RenderLoads", {"case": CASE, "format": "pdf"}, "format"),
        ("RenderLoads", {"case": CASE, "table": "floors"}, "table"),
        ("RenderPlot", {}, ""),
        ("RenderPlot", {"compare": tower(building={"height": -1})}, "building.height"),
    ],
    ids=range(13),
)
def test_a_bad_request_names_its_field(url, method, asked, field):
    assert list(violations(post(url, method, asked))) == [field]
