"""Whether EN 1991-1-4 calls for a study of vortex shedding or of galloping. E.1 and E.2."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, Mask, Report, WindField
from windlex_eurocode._dynamic_properties import trace_structural_decrement
from windlex_eurocode._force_coefficient import trace_plan

# fmt: off
_STROUHAL = (  # Figure E.1
    (0.5,  1,    2,    3,    3.5,  5,    10),    # depth / width
    (0.12, 0.12, 0.06, 0.06, 0.15, 0.11, 0.09),
)
_GALLOPING = (  # Table E.7
    (1 / 3, 1 / 2, 2 / 3, 1,   1.5, 2),  # depth / width
    (0.4,   0.7,   1,     1.2, 1.7, 2),  # aG
)
# fmt: on
_UNKNOWN_GALLOPING = 10

STROUHAL_PLANS = (
    "Table E.1 has Strouhal numbers for a depth of 0.5 to 10 times the width, and allows no "
    "extrapolation. The check for vortex shedding takes the nearest, and is only a guide."
)


def check(
    building: Buildings, frequency: Array, decrement: Array, wind: WindField, report: Report
) -> None:
    """`frequency` stands in for an across-wind one that is not known. `decrement` is δs."""
    b = building.width
    n = np.where(np.isnan(building.across_frequency), frequency, building.across_frequency)
    limit = 1.25 * wind.mean_speed(building.height)
    scruton = 2 * decrement * building.mass_per_height / (wind.air_density * b**2)
    shedding, galloping = report.only(~np.isnan(n)), report.only(~np.isnan(n * scruton))
    if report.tracing:
        trace_plan(building, shedding)
        physics.trace_building(building, shedding, across_frequency="ny")
        alike = shedding.only(np.isnan(building.across_frequency))
        physics.trace_building(building, alike.only(building.frequency > 0), frequency="n1")
        alike.trace("ny", "frequency across the wind", n, "as along it", "Hz", formula="n1")
        wind.trace("mean_speed", building.height, "h", shedding)
    critical = _vortex_shedding(building, n, limit, shedding)
    if report.tracing:
        physics.trace_building(building, galloping, mass_per_height="me")
        trace_structural_decrement(building, decrement, galloping)
    _galloping(building, n, scruton, critical, limit, galloping)


def _outside(plan: Array, table: tuple[float, ...]) -> Mask:
    return physics.exceeds(table[0], plan) | physics.exceeds(plan, table[-1])


def _vortex_shedding(building: Buildings, n: Array, limit: Array, report: Report) -> Array:
    """The critical speed."""
    plan = building.depth / building.width
    strouhal = np.interp(plan, *_STROUHAL)
    critical = building.width * n / strouhal
    slender, reached = physics.exceeds(building.height / building.width, 6), critical <= limit

    low = "The critical speed for vortex shedding is below 1.25 times the mean at the roof"
    report.notice(
        "vortex_resonance",
        f"{low}. The standard calls for a study by its Annex E, which these numbers lack.",
        reached & slender,
    )
    report.notice(
        "vortex_resonance",
        f"{low}. The standard calls for a study only above a height of 6 times the width, but "
        "the across-wind response may well govern.",
        reached & ~slender,
    )
    report.outside_range(STROUHAL_PLANS, (slender | reached) & _outside(plan, _STROUHAL[0]))
    report.cite("vortex_shedding")
    report.trace(
        "St", "Strouhal number", strouhal, report.between("Figure E.1", "d/b", plan, *_STROUHAL)
    )
    meaning = "critical speed for vortex shedding"
    report.trace("vcrit", meaning, critical, "Eq. E.2", "m/s", formula="b * ny / St")
    meaning = "1.25 times the mean speed at the roof, which the critical speeds must exceed"
    report.trace("1.25 vm", meaning, limit, "Eqs E.1 and E.19", "m/s", formula="1.25 * V_mean_h")
    meaning = "critical speed over 1.25 times the roof's mean: above 1, shedding needs no study"
    _trace_ratio("vcrit", critical, limit, meaning, "E.1", report)
    return critical


def _trace_ratio(
    symbol: str, speed: Array, limit: Array, meaning: str, equation: str, report: Report
) -> None:
    if report.tracing:
        verdict = "is above 1: met" if (speed > limit).all() else "is at most 1: not met"
        source, formula = f"Eq. {equation}. It {verdict}", f"{symbol} / (1.25 * V_mean_h)"
        report.trace(f"r_{symbol[1:]}", meaning, speed / limit, source, formula=formula)


def _galloping(
    building: Buildings, n: Array, scruton: Array, critical: Array, limit: Array, report: Report
) -> None:
    plan = building.depth / building.width
    unknown = _outside(plan, _GALLOPING[0])
    a_g = np.where(unknown, _UNKNOWN_GALLOPING, np.interp(plan, *_GALLOPING))
    onset = 2 * scruton * n * building.width / a_g
    reached = onset <= limit

    fails = "The onset speed of galloping is below 1.25 times the mean at the roof"
    report.notice(
        "galloping",
        f"{fails}, which E.2.2 does not allow. These numbers do not cover galloping.",
        reached & ~unknown,
    )
    report.notice(
        "galloping",
        f"{fails}, with the cautious aG = 10 that E.2.2 gives for a plan outside Table E.7. These "
        "numbers do not cover galloping.",
        reached & unknown,
    )
    report.notice(
        "galloping",
        "The onset speed of galloping is 0.7 to 1.5 times the critical speed for vortex shedding. "
        "The two are then likely to interact, and E.2.2 recommends specialist advice.",
        (np.minimum(onset, critical) <= limit)
        & (onset > 0.7 * critical)
        & (onset < 1.5 * critical),
    )
    report.cite("galloping")
    trace, source = report.trace, report.between("Table E.7", "d/b", plan, *_GALLOPING)
    trace("Sc", "Scruton number", scruton, "Eq. E.4", formula="2 * delta_s * me / (rho * b**2)")
    trace("aG", "factor of galloping instability", a_g, source, where=~unknown)
    trace("aG", "factor of galloping instability", a_g, "E.2.2(1)", where=unknown)
    trace(
        "vCG", "onset speed of galloping", onset, "Eq. E.18", "m/s", formula="2 * Sc * ny * b / aG"
    )
    meaning = "onset speed over 1.25 times the roof's mean: it must be above 1, against galloping"
    _trace_ratio("vCG", onset, limit, meaning, "E.19", report)
