"""The commands and calls for the wind alone, embedded and through a server."""

import json
import math

import grpc
import pytest
from google.rpc import error_details_pb2
from grpc_status import rpc_status

import windlex
from tests.support import tower
from windlex._model.site import Fetch, Shielding, Topography
from windlex._model.wind import Basis
from windlex._studies.audit import AuditPoint, AuditQuery
from windlex._studies.extremes import GumbelFit, ReturnPeriod, ReturnSpeed
from windlex._studies.gust import GustQuery
from windlex._studies.speed_conversion import ConversionQuery
from windlex.plugin import TopographicFactor
from windlex_client import Client
from windlex_wire.v1 import (
    audit_pb2,
    case_pb2,
    conversion_pb2,
    extremes_pb2,
    result_pb2,
    service_pb2_grpc,
    standard_pb2,
)

MAXIMA = "examples/annual-maxima.csv"
RECORD = [27.1, 31.4, 24.9, 29.3, 35.2, 26.0, 28.4, 33.0, 25.5, 30.1, 27.9, 38.6]


@pytest.mark.parametrize(
    ("line", "figure", "unit"),
    [
        ("convert 80mph --from 1h --to 3s", 1.52 * 80, "mph"),
        ("convert 38 --from 3s --to 10min", 38 / 1.52 * 1.07, "m/s"),
        ("convert 25 --from 1h --to 3s --unit km/h", 1.52 * 90, "km/h"),
    ],
)
def test_convert_answers_in_the_unit_given(windlex_, line, figure, unit):
    """Durst's ratios in Kijewski and Kareem, Table 1."""
    number, shown = windlex_(line)[1].split()[:2]
    assert (float(number), shown) == (pytest.approx(figure, rel=1e-3), unit)


def test_gust(windlex_):
    """Holmes and Allsop, section 4."""
    found = json.loads(windlex_("gust --mean-speed 108km/h --duration 3s --json")[1])
    assert found["area"] == pytest.approx(3160, rel=0.01)


def test_convert_says_that_a_bare_speed_is_not_in_the_answers_unit(windlex_):
    bare, given = (windlex_(f"convert {v} --from 3s --to 10min --unit kn")[1] for v in (45, "45kn"))
    assert "given 45 m/s" in " ".join(bare.split())
    assert "write 45kn" in " ".join(bare.split())
    assert float(given.split()[0]) == pytest.approx(45 * 1.07 / 1.52, abs=0.01)
    assert "assumed_unit" not in given


def test_extremes_shows_the_files_unit_and_gives_json_in_si(windlex_):
    assert "mph" in windlex_(f"extremes {MAXIMA}")[1]
    assert json.loads(windlex_(f"extremes {MAXIMA} --json")[1])["largest"] == pytest.approx(
        78 * 0.44704
    )


def test_a_bare_speed_beside_a_table_in_mph_is_not_silently_in_m_s(windlex_):
    status, output, _ = windlex_(f"extremes {MAXIMA} --speeds 70 --json")
    if status == 0:
        found = json.loads(output)
        in_mph = found["fits"][0]["return_periods"][0]["speed"] == pytest.approx(70 * 0.44704)
        assert in_mph or any("m/s" in each["message"] for each in found["notices"])


def test_side_by_side(windlex_):
    """Holmes et al., Table 3."""
    output = windlex_("standards --side-by-side")[1]
    assert all(each.id in output for each in windlex.list_standards().standards)
    assert all(words in output for words in ("Kzt = M²", "Mh = M", "Sh = M - 1"))
    assert "nbcc" not in windlex_("standards asce7-02,en1991-2005")[1]


@pytest.mark.parametrize(
    "line",
    [
        "convert 80mph --from fastest-mile --to cup:6m --method spectral --trace",
        "convert 30 --from dines --to fastest-mile --to-height 300ft --to-terrain 0.5 --latitude 0",
        "gust --mean-speed 25 --anemometer cup:6m --turbulence-intensity 20%",
        "gust --mean-speed 25 --area 500 --period 10min --length-scale 120",
        f"extremes {MAXIMA} --return-periods 50,700 --speeds 80mph --confidence 90%",
        "audit asce7-98 --heights 0,30ft,600 --peak-factor 0",
        "audit en1991-2005",
        "audit cp3-1972",
        "standards --side-by-side",
        "profile examples/hill.toml --standards all",
        "profile examples/escarpment.toml --heights 100",
    ],
)
@pytest.mark.parametrize("form", ["", "--json"])
def test_a_server_gives_the_same_output(windlex_, server, line, form):
    local = windlex_(f"{line} {form}")
    assert local[0] == 0
    assert windlex_(f"{line} {form} --server {server}") == local


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("convert fast --from 3s --to 1h", "SPEED"),
        ("convert 30 --from 3s", "--to"),
        ("convert 30 --from 3m --to 1h", "--from"),
        ("convert 30 --from 3s --to cup", "--to"),
        ("convert 30 --from 3s --to cup:99", "--to"),
        ("convert 30 --from 3s --to ''", "--to"),
        ("convert 30 --from 3s --to-terrain town", "--to-terrain"),
        ("convert 30 --from 3s --to-terrain city --to-height 4", "obstacles"),
        ("convert 30 --from 3s --from-height 0 --to 1h", "--from-height"),
        ("convert 30 --from 3s --to 1h --method guess", "--method"),
        ("convert 30 --from 3s --to 1h --latitude nan", "--latitude"),
        ("gust --mean-speed 0 --duration 3", "--mean-speed"),
        ("gust --mean-speed 30 --duration 100 --period 60", "--period"),
        ("gust --mean-speed 30 --anemometer sonic", "--anemometer"),
        ("gust --mean-speed 30 --area 3m", "--area"),
        ("gust --mean-speed 30 --area 9 --turbulence-intensity 20", "--turbulence-intensity"),
        ("extremes absent.csv", "absent.csv"),
        ("extremes examples/hill.toml", "hill.toml"),
        (f"extremes {MAXIMA} --year-start 13", "--year-start"),
        (f"extremes {MAXIMA} --coverage 90", "--coverage"),
        (f"extremes {MAXIMA} --column year", "year"),
        (f"extremes {MAXIMA} --unit knots", "mph"),
        (f"extremes {MAXIMA} --return-periods 1", "--return-periods"),
        (f"extremes {MAXIMA} --confidence 95", "--confidence"),
        ("audit asce7-89", "asce7-98"),
        ("audit asce7-98 --heights 10,high", "--heights"),
        ("audit asce7-98 --peak-factor 11", "--peak-factor"),
        ("standards asce7-02,en1991 --side-by-side", "en1991-2005"),
    ],
)
def test_a_bad_flag_gets_one_message(windlex_, server, line, words):
    status, output, errors = local = windlex_(line)
    assert (status, output, len(errors.splitlines())) == (2, "", 1)
    assert words in errors
    assert windlex_(f"{line} --server {server}") == local


def test_a_whole_site_crosses_the_wire(server):
    hill = {"shape": "ridge", "height": 90, "half_length": 200, "downwind_half_length": 500}
    site = {
        "topography": hill | {"distance": 40},
        "fetch": [{"distance": 500, "roughness_length": 0.1}, {"distance": 900, "terrain": "sea"}],
        "shielding": {"count": 0, "distance": 0, "height": 200, "width": 30},
        "displacement_height": 12,
        "latitude": 0,
    }
    wind = {"speed": None, "annual_maxima": RECORD, "return_period": 50}
    wind |= {"averaging": None, "anemometer": "dines", "storm": "cyclone", "fit": "moments"}
    options = {"soboyejo": {"profile_heights": [10, "90 ft", 80], "profile_speeds": [20, 25, 29]}}
    case = tower(standards=["all"], wind=wind, site=site, options=options)
    with Client(server) as client:
        assert client.compare(case) == windlex.compare(case)
        with pytest.raises(windlex.CaseError, match="case file"):
            client.compare(tower(wind=wind | {"annual_maxima": MAXIMA}))


WIND = {"speed": 30, "averaging": 3}
REQUESTS = {
    "ConvertSpeed": conversion_pb2.ConvertSpeedRequest,
    "ComputeGust": conversion_pb2.ComputeGustRequest,
    "FitExtremes": extremes_pb2.FitExtremesRequest,
    "Audit": audit_pb2.AuditRequest,
}


@pytest.mark.parametrize(
    ("method", "fields", "blamed"),
    [
        ("ConvertSpeed", {}, {"wind", "to"}),
        ("ConvertSpeed", {"wind": {}, "to": {}}, {"wind.speed", "wind.averaging"}),
        ("ConvertSpeed", {"wind": WIND, "to": {"averaging": 0}}, {"to.averaging"}),
        ("ConvertSpeed", {"wind": WIND, "to": {"terrain": ""}}, {"to.terrain"}),
        ("ConvertSpeed", {"wind": WIND, "to": {"height": math.inf}}, {"to.height"}),
        ("ComputeGust", {}, {"mean_speed"}),
        ("ComputeGust", {"mean_speed": 30, "duration": 3, "area": 9}, {""}),
        ("ComputeGust", {"mean_speed": 30, "duration": math.nan}, {"duration"}),
        ("FitExtremes", {}, {"annual_maxima"}),
        ("FitExtremes", {"annual_maxima": [30] * 12}, {"annual_maxima"}),
        ("FitExtremes", {"annual_maxima": RECORD, "confidence": 0}, {"confidence"}),
        ("Audit", {}, {"standard"}),
        ("Audit", {"standard": "asce7-98", "heights": [math.nan]}, {"heights[0]"}),
    ],
)
def test_a_bad_request_names_its_fields(server, method, fields, blamed):
    with grpc.insecure_channel(server, [("grpc.enable_http_proxy", 0)]) as channel:
        call = getattr(service_pb2_grpc.WindlexServiceStub(channel), method)
        with pytest.raises(grpc.RpcError) as caught:
            call(REQUESTS[method](**fields), timeout=30)
    assert caught.value.code() is grpc.StatusCode.INVALID_ARGUMENT
    details = error_details_pb2.BadRequest()
    assert rpc_status.from_call(caught.value).details[0].Unpack(details)
    assert {each.field for each in details.field_violations} == blamed


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (Topography, case_pb2.Topography),
        (Fetch, case_pb2.Fetch),
        (Shielding, case_pb2.Shielding),
        (Basis, conversion_pb2.Basis),
        (ConversionQuery, conversion_pb2.ConvertSpeedRequest),
        (windlex.Conversion, conversion_pb2.ConvertSpeedResponse),
        (GustQuery, conversion_pb2.ComputeGustRequest),
        (windlex.Gust, conversion_pb2.ComputeGustResponse),
        (windlex.Extremes, extremes_pb2.FitExtremesResponse),
        (GumbelFit, extremes_pb2.GumbelFit),
        (ReturnSpeed, extremes_pb2.ReturnSpeed),
        (ReturnPeriod, extremes_pb2.ReturnPeriod),
        (AuditQuery, audit_pb2.AuditRequest),
        (windlex.Audit, audit_pb2.AuditResponse),
        (AuditPoint, audit_pb2.AuditPoint),
        (windlex.Profile, result_pb2.Profile),
        (TopographicFactor, standard_pb2.TopographicFactor),
    ],
)
def test_messages_have_the_keys_of_the_python_types(model, message):
    assert set(message.DESCRIPTOR.fields_by_name) - {"fastest_mile"} == set(model.model_fields)
