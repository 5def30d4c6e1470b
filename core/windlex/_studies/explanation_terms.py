"""One standard's base moment and acceleration as products of terms that every plugin has.

The standard is run on simpler and simpler cases: with its factors at their defaults, then on flat
ground, then with its force coefficient on the pressure at each height. Each step is one term, and
the last run divides into the mean wind and the gust loading. So the product is exact.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from windlex._base.arrays import read_only
from windlex._contract.description import StandardInfo
from windlex._engine.cases.case_table import CaseTable
from windlex._engine.evaluation import evaluate
from windlex._engine.result_columns import HourlyMean, ResultColumns
from windlex._model.quantities import PARTS
from windlex._model.results import Notice, Result
from windlex._registry.edition import GIVEN_MULTIPLIER, Edition

QUANTITIES = ("base_moment", "along_peak_acceleration")

_ALONG = [key for key, part in PARTS.items() if part == "along"]
_COEFFICIENTS = ("walls", "force_coefficient")
_NO_COEFFICIENT = Notice(
    code="not_separated",
    message="The plugin reports no force coefficient. Unless it heeds building.drag_coefficient, "
    "its own is inside the gust loading.",
)


class Term(NamedTuple):
    weight: float
    """Its factor in the product."""
    shown: float
    unit: str = ""
    source: str = ""


class Terms(NamedTuple):
    result: Result
    terms: dict[str, dict[str, Term]]
    """By quantity, then by name."""
    absent: dict[str, str]
    notices: tuple[Notice, ...] = ()


def terms_of(edition: Edition, table: CaseTable, lender: Edition | None) -> Terms:
    infos = [edition.info, (lender or edition).info]

    def run(case: CaseTable) -> ResultColumns:
        roof = read_only(case.buildings.height[np.newaxis])
        return evaluate(edition, case, roof, loads=True, tracing=False, lender=lender, only=_ALONG)

    whole = _without(table, {"building.storey_heights"})
    plain = _without(whole, {key for info in infos for key in _factors(info)})
    flat = _without(plain, {key for info in infos for key in _hill(info, table)})
    results = [run(case).result(0) for case in (whole, plain, flat)]
    coefficient = results[-1].values.get("force_coefficient")
    drag = flat.column("building.drag_coefficient", coefficient or 1.0)
    columns = {**flat.columns, "building.drag_coefficient": drag}
    last = run(replace(flat, columns=columns, at_each_height=True))
    results.append(last.result(0))
    if failed := [result for result in results if result.error]:
        return Terms(failed[0], {}, {})

    terms, absent = {}, {}
    for key in QUANTITIES:
        if reason := _why_not(key, results):
            absent[key] = reason
            continue
        assert last.hourly_mean
        steps = [result.values[key] for result in results]
        found = _common(steps, last.hourly_mean, coefficient or float(drag[0]), table, *infos)
        # All but the dynamics of the last run: its hourly mean moment.
        mean = float(last.hourly_mean.moment[0]) * (coefficient or float(drag[0]))
        if key == "base_moment":
            factor = steps[-1] / mean
            terms[key] = found | {
                "gust_loading": Term(factor, factor, "", _cited(infos[0], "along"))
            }
        else:
            terms[key] = found | dict(_motion(results[-1], mean, table, *infos))
    return Terms(results[0], terms, absent, () if coefficient or not terms else (_NO_COEFFICIENT,))


def _without(table: CaseTable, keys: set[str]) -> CaseTable:
    return replace(table, columns={k: v for k, v in table.columns.items() if k not in keys})


def _factors(info: StandardInfo) -> Iterator[str]:
    """The numeric options that have a default."""
    for name, option in info.options.items():
        if not option.choices and option.default is not None:
            yield f"options.{info.id}.{name}"


def _hill(info: StandardInfo, table: CaseTable) -> Iterator[str]:
    yield from (key for key in table.columns if key.startswith("site.topography."))
    if info.options.get("topographic_multiplier") is GIVEN_MULTIPLIER:
        yield f"options.{info.id}.topographic_multiplier"


def _why_not(key: str, results: list[Result]) -> str | None:
    leads = ("", "With its options at their defaults: ", "On flat ground: ", "")
    needed = [(lead, result, key) for lead, result in zip(leads, results, strict=True)]
    for lead, result, name in (*needed, ("", results[-1], "gust_loading_factor")):
        if not result.values.get(name):
            reasons = result.not_provided
            return lead + (reasons.get(name) or reasons.get("along") or f"Its {name} is 0.")
    return None


def _cited(info: StandardInfo, *keys: str) -> str:
    return next((info.sources[key].citation for key in keys if key in info.sources), "")


def _common(
    steps: list[float],
    mean: HourlyMean,
    coefficient: float,
    table: CaseTable,
    info: StandardInfo,
    wind: StandardInfo,
) -> dict[str, Term]:
    whole, plain, flat, last = steps
    speed, moment, density = (float(each[0]) for each in mean)
    height, width = float(table.buildings.height[0]), float(table.buildings.width[0])
    shape = moment / (density / 2 * speed**2 * width * height**2 / 2)
    effective = coefficient * flat / last
    profile = _cited(wind, "profile", "gust")
    return {
        "air_density": Term(density, density, "kg/m³"),
        "mean_speed": Term(speed**2, speed, "m/s", profile),
        "profile_shape": Term(shape, shape, "", profile),
        "topography": Term(plain / flat, plain / flat, "", _cited(wind, "topography")),
        "force_coefficient": Term(
            effective,
            effective,
            "",
            "building.drag_coefficient"
            if table.buildings.drag_given[0]
            else "; ".join(filter(None, (_cited(info, key) for key in _COEFFICIENTS)))
            or _cited(info, "along"),
        ),
        "options": Term(whole / plain, whole / plain),
    }


def _motion(
    result: Result, mean_moment: float, table: CaseTable, info: StandardInfo, wind: StandardInfo
) -> Iterator[tuple[str, Term]]:
    """The peak is 3 M / (m h²) x 2 I x R x g, which defines R."""
    values, buildings = result.values, table.buildings
    peak, source = values["along_peak_acceleration"], _cited(info, "acceleration", "along")
    known = {}
    if intensity := values.get("top_turbulence_intensity"):
        known["turbulence"] = Term(2 * intensity, intensity, "", _cited(wind, "turbulence"))
    if rms := values.get("along_rms_acceleration"):
        known["peak_factor"] = Term(peak / rms, peak / rms, "", source)
    static = 3 * mean_moment / float(buildings.mass_per_height[0] * buildings.height[0] ** 2)
    resonance = peak / static / math.prod(term.weight for term in known.values())
    yield from known.items()
    yield "resonance", Term(resonance, resonance, "", source)
