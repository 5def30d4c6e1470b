"""The lane for a request, from the work that it asks for.

Work is counted in runs. One is a standard on a plain case: about 5 ms. The weights are ratios of
measured times. They need only tell a tenth of a second from a second.
"""

from google.protobuf.message import Message

import windlex
from windlex import Case, CaseError, Registry
from windlex._registry import select
from windlex_service._questions import case_of
from windlex_wire._codec import read_request
from windlex_wire.v1 import service_pb2 as messages
from windlex_wire.v1.audit_pb2 import AuditRequest
from windlex_wire.v1.extremes_pb2 import FitExtremesRequest

QUICK_BYTES = 16_384
"""A longer request is slow even to read."""

_QUICK_RUNS, _SLOW_RUNS = 40, 120
_TYPESETTING = 25


def lane_for(request: Message | None, registry: Registry, least: str) -> str:
    """`least` is the lane of the method's smallest request."""
    try:
        runs = _runs(request, registry)
    except CaseError:  # the method says what is wrong
        return least
    if runs > _SLOW_RUNS or least == "heavy":
        return "heavy"
    return "slow" if runs > _QUICK_RUNS else least


def _runs(request: Message | None, registry: Registry) -> float:
    match request:
        case messages.CompareRequest():
            return _of_comparison(windlex.parse_case(read_request(request)), registry)
        case messages.RenderReportRequest() if request.format.strip().lower() == "pdf":
            return _TYPESETTING * _of_comparison(case_of(request)[0], registry)
        case messages.RenderReportRequest() | messages.RenderLoadsRequest():
            return _of_comparison(case_of(request)[0], registry)
        case messages.RenderPlotRequest() if subject := request.WhichOneof("subject"):
            return _runs(getattr(request, subject), registry)
        case messages.ComputeProfilesRequest():
            tables = read_request(request)
            heights, case = tables.pop("heights", ()), windlex.parse_case(tables)
            each = _of_site(case) / 2 + len(heights) / 250
            return len(select(registry, case.standards)) * each
        case messages.ExplainRequest():
            return 12 * _of_site(windlex.parse_case(read_request(request.case))) ** 2
        case AuditRequest():
            return len(request.heights) / 6
        case FitExtremesRequest():
            return (len(request.return_periods) + len(request.speeds)) / 3
    return 0


def _of_comparison(case: Case, registry: Registry) -> float:
    if case.building is None:
        return 0
    results = len(select(registry, case.standards)) * (2 if case.both_directions else 1)
    winds = len(case.service.wind) if case.service else 0
    storeys = case.building.storeys or len(case.building.storey_heights or ())
    site = _of_site(case)
    each = (1 + winds / 2) * (3 * site**2 if case.wind_field else site)
    return results * (each + storeys / 40)


def _of_site(case: Case) -> float:
    return 1 + (case.site.topography is not None) / 2 + len(case.site.fetch) / 8
