"""The two laws for the speed-up over a hill that standards share."""

from collections.abc import Sequence

import numpy as np

from windlex._base.arrays import Array
from windlex._contract.hook_report import Report
from windlex._contract.sites import Hills

# The fits of EN 1991-1-4, A.3, highest power first.
# fmt: off
_CREST =   (0.1552, -0.8575,  1.8133, -1.9115,  1.0124)
_UPWIND =                   ( 0.3542, -1.0577,  2.6456)
_LEE =                      (-0.3056,  1.0212, -1.7637)
_PLATEAU = (       (-1.3420, -0.8222,  0.4609, -0.0791),
                   (-1.0196, -0.8910,  0.5343, -0.1156),
                   ( 0.8030,  0.4236, -0.5738,  0.1606))
# fmt: on


def exponential_speed_up(hills: Hills, height: Array, gain: Array, report: Report) -> Array:
    """The speed-up gain x slope at the crest, fading linearly with distance and exponentially
    with height. The multiplier is one more than this, which in the working is K1 * K2 * K3.

    Holmes, Baker, English and Choi, Eq. 11, in the form of ASCE 7, the NBCC and ISO 4354.
    """
    length = np.maximum(hills.half_length, 2 * hills.height)
    reach = np.where(hills.is_escarpment & (hills.distance > 0), 4, 1.5) * length
    decay = hills.by_shape(hill=4, ridge=3, escarpment=2.5)
    at_crest = gain * hills.height / (2 * length)
    with_distance = np.maximum(1 - np.abs(hills.distance) / reach, 0)
    with_height = np.exp(-decay * height / length)

    report.notice(
        "steep_slope",
        "The slope exceeds 0.25, so the half length is taken as twice the feature's height.",
        length > hills.half_length,
    )
    source = report.cite("topography")
    if report.tracing:
        trace = report.trace
        _trace_hill(hills, report)
        trace(
            "Lh",
            "half length, for a steep slope",
            length,
            source,
            "m",
            formula="max(L_half, 2 * H_hill)",
        )
        words = "speed-up over slope for this shape, which is twice that over H/Lh"
        trace("k_gain", words, gain, f"given by {source}")
        trace("mu", "reach over half length", reach / length, source)
        trace("gamma", "rate of decay with height", decay, source)
        words, formula = "speed-up on the ground at the crest", "k_gain * H_hill / (2 * Lh)"
        trace("K1", words, at_crest, source, formula=formula)
        formula = "max(1 - abs(x) / (mu * Lh), 0)"
        trace("K2", "its share at this distance", with_distance, source, formula=formula)
        trace("K3", "its share at the roof", with_height, source, formula="exp(-gamma * z / Lh)")
    return np.asarray(at_crest * with_distance * with_height)


def location_factor(hills: Hills, height: Array, report: Report, *, traced: bool = False) -> Array:
    """The product of effective slope and location factor s, by the fits of EN 1991-1-4, A.3.

    A standard's multiplier is one plus its own constant times this, which is Phi * s.
    A caller whose `hills` are not the case's own has `traced` Phi, Le, x, L_half and L_lee itself.
    """
    x, slope = hills.distance, np.minimum(hills.slope, 0.3)
    effective_length = hills.height / slope
    t = np.minimum(height / effective_length, 2)
    crest = np.polyval(_CREST, t)

    ahead, behind = x / (2 * hills.half_length), x / (2 * hills.downwind_half_length)
    upwind = crest * np.exp(np.polyval(_UPWIND, t) * np.minimum(ahead, 0)) * (ahead >= -1.5)
    lee = crest * np.exp(np.polyval(_LEE, t) * np.maximum(behind, 0)) * (behind <= 2)
    along = x / effective_length
    w, y = np.log10(np.maximum(t, 0.1)), np.log10(np.maximum(along, 0.1))
    a, b, c = (np.polyval(row, w) for row in _PLATEAU)
    plateau = np.maximum(a * y**2 + b * y + c, 0) * (along <= 3.5)
    plateau = crest + np.minimum(along / 0.1, 1) * (plateau - crest)
    s = np.where(x <= 0, upwind, np.where(hills.is_escarpment, plateau, lee))
    s = s * (height <= 2 * effective_length)

    gentle = hills.slope < 0.05 * (1 - 1e-9)
    report.notice("topography_negligible", "The standard ignores slopes below 0.05.", gentle)
    report.notice(
        "steep_slope", "The slope exceeds 0.3, which is used instead.", hills.slope > slope
    )
    source = report.cite("topography")
    if report.tracing:
        if not traced:
            _trace_lengths(hills, slope, source, report)
        _trace_location(hills, t, crest, s, source, report)
    return np.where(gentle, 0, slope * s)


def _trace_hill(hills: Hills, report: Report) -> None:
    for symbol, meaning, key in (
        ("H_hill", "height of the hill", "height"),
        ("L_half", "its half length upwind", "half_length"),
        ("x", "distance downwind of its crest", "distance"),
    ):
        report.trace(symbol, meaning, getattr(hills, key), f"site.topography.{key}", "m")


def _polynomial(coefficients: Sequence[float], name: str) -> str:
    powers = ["", f" * {name}", *(f" * {name}**{n}" for n in range(2, len(coefficients)))]
    terms = (f"{c:g}{power}" for c, power in zip(coefficients, reversed(powers), strict=True))
    return " + ".join(terms).replace("+ -", "- ")


def _trace_lengths(hills: Hills, slope: Array, source: str, report: Report) -> None:
    trace = report.trace
    _trace_hill(hills, report)
    origin, on_lee = "site.topography.downwind_half_length", hills.distance > 0
    length, on_lee = hills.downwind_half_length, on_lee & ~hills.is_escarpment
    trace("L_lee", "its half length downwind", length, origin, "m", on_lee)
    trace("Phi", "effective slope", slope, source, formula="min(H_hill / (2 * L_half), 0.3)")
    trace("Le", "effective length", hills.height / slope, source, "m", formula="H_hill / Phi")


def _trace_location(
    hills: Hills, t: Array, crest: Array, s: Array, source: str, report: Report
) -> None:
    trace, x, slope = report.trace, hills.distance, np.minimum(hills.slope, 0.3)
    trace("z/Le", "relative height at the roof", t, source, formula="min(z / Le, 2)")
    trace("A", "location factor over the crest", crest, source, formula=_polynomial(_CREST, "z_Le"))
    if (hills.slope < 0.05 * (1 - 1e-9)).all():
        trace(
            "s", "location factor at the roof", 0, f"{source}: none is given below a slope of 0.05"
        )
        return
    if (x <= 0).all():
        fading, within = f"({_polynomial(_UPWIND, 'z_Le')}) * x / (2 * L_half)", "x >= -3 * L_half"
        formula = f"A * exp({fading})"
    elif not hills.is_escarpment.all():
        fading, within = f"({_polynomial(_LEE, 'z_Le')}) * x / (2 * L_lee)", "x <= 4 * L_lee"
        formula = f"A * exp({fading})"
    else:
        w, y = np.log10(np.maximum(t, 0.1)), np.log10(np.maximum(x * slope / hills.height, 0.1))
        trace("lz", "logarithm of the height", w, source, formula="log10(max(z_Le, 0.1))")
        trace("lx", "logarithm of the distance", y, source, formula="log10(max(x / Le, 0.1))")
        for symbol, row in zip(("c2", "c1", "c0"), _PLATEAU, strict=True):
            value, formula = np.polyval(row, w), _polynomial(row, "lz")
            trace(symbol, "coefficient of the fit", value, source, formula=formula)
        formula = "A + min(10 * x / Le, 1) * (max(c2 * lx**2 + c1 * lx + c0, 0) - A)"
        within = "x <= 3.5 * Le"
    formula = f"{formula} if z <= 2 * Le and {within} else 0"
    trace("s", "location factor at the roof", s, source, formula=formula)
