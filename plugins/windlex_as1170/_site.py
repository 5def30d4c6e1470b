"""The multipliers of AS/NZS 1170.2 for hills and shielding, and its average over the fetch."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from windlex import physics
from windlex.plugin import Array, Hills, Mask, Report, Sites, Terrains
from windlex_as1170._tables import Reading, Table, category

# fmt: off
_SHIELDING = (
    (1.5, 3,   6,   12),   # s
    (0.7, 0.8, 0.9, 1.0),  # Ms
)
# fmt: on


def hill_shape_multiplier(hills: Hills, height: Array, report: Report) -> Reading:
    """Mh. Clause 4.4.2."""
    rise, x = hills.height, hills.distance
    l_1 = np.maximum(0.36 * hills.half_length, 0.4 * rise)
    on_plateau = hills.is_escarpment & (x > 0)
    l_2 = np.where(on_plateau, 10, 4) * l_1
    separated = physics.exceeds(hills.slope, 0.45) & (x >= 0) & (x <= rise / 4)
    at_crest = np.where(separated & (height <= rise / 10), 0.71, rise / (3.5 * (height + l_1)))
    gentle = physics.exceeds(0.05, hills.slope)

    report.notice("topography_negligible", "The standard ignores slopes below 0.05.", gentle)
    m_h = np.where(gentle, 1, 1 + at_crest * np.maximum(1 - np.abs(x) / l_2, 0))
    if not report.tracing:
        return Reading(m_h, "4.4.2")

    trace = report.trace
    trace("H", "height of the hill", rise, "site.topography.height", "m")
    trace("Lu", "its half length upwind", hills.half_length, "site.topography.half_length", "m")
    trace("x", "distance downwind of its crest", x, "site.topography.distance", "m")
    trace("slope", "its upwind slope", hills.slope, "4.4.2", formula="H / (2 * Lu)")
    formula = "max(0.36 * Lu, 0.4 * H)"
    trace("L1", "vertical scale of the speed-up", l_1, "4.4.2", "m", formula=formula)
    formula = "10 * L1" if on_plateau.all() else "4 * L1"
    trace("L2", "its horizontal reach", l_2, "4.4.2", "m", formula=formula)
    if gentle.all():
        return Reading(m_h, "4.4.2: no speed-up below a slope of 0.05")
    gain, source = "H / (3.5 * (z + L1))", "4.4.2"
    if separated.all():
        gain, source = f"(0.71 if z <= H / 10 else {gain})", "4.4.2, just behind a steep crest"
    return Reading(m_h, source, f"1 + {gain} * max(1 - abs(x) / L2, 0)")


def _is_steep_upwind(hills: Hills, reach: Array) -> Mask:
    """Whether the mean gradient from the site to any point within `reach` upwind exceeds 0.2.

    Each flank of the hill is taken as a straight slope through its point of half height.
    """
    if not hills.given.any():
        return hills.given
    foot = -2 * hills.half_length
    lee_foot = np.where(hills.is_escarpment, np.inf, 2 * hills.downwind_half_length)

    def ground(x: Array) -> Array:
        return np.asarray(hills.height * np.maximum(1 - np.maximum(x / foot, x / lee_foot), 0))

    # The gradient is greatest next to the site, at a bend in the ground, or at the end.
    x = hills.distance
    gaps = np.minimum(np.maximum([0 * x, x - lee_foot, x, x - foot, reach], 1), reach)
    gradients = np.abs(ground(x) - ground(x - gaps)) / gaps
    return np.asarray(physics.exceeds(gradients, 0.2).any(axis=0))


def shielding_multiplier(site: Sites, report: Report) -> Array:
    """Ms. Clause 4.3."""
    count, height, width, nearest = site.shielding
    reach = 20 * site.building.height
    spacing = site.building.height * (10 / count + 5)
    parameter = spacing / np.sqrt(height * width)
    bars = {
        "it needs the building's height": np.isnan(site.building.height),
        "the buildings upwind are lower than this one": physics.exceeds(
            site.building.height, height
        ),
        "the nearest is over 20 times this building's height away": physics.exceeds(nearest, reach),
        "the ground's slope exceeds 0.2": _is_steep_upwind(site.topography, reach),
    }
    for reason, rows in bars.items():
        report.notice("shielding_ignored", f"No shielding is allowed for: {reason}.", rows)
    allowed = ~np.logical_or.reduce(list(bars.values()))
    multiplier = np.where(allowed, np.interp(parameter, *_SHIELDING), 1)

    report.notice(
        "shielding_applied",
        "Every speed is reduced by the shielding multiplier. It holds for this wind direction, and "
        "only while the buildings upwind stand.",
        multiplier < 1,
    )
    source = report.cite("shielding")
    if not report.tracing:
        return multiplier

    trace = report.only(allowed).trace
    physics.trace_building(site.building, report.only(allowed), height="h")
    trace("ns", "number of shielding buildings", count, "site.shielding.count")
    trace("hs", "their height", height, "site.shielding.height", "m")
    trace("bs", "their width", width, "site.shielding.width", "m")
    formula = "h * (10 / ns + 5)"
    trace("ls", "spacing of the shielding buildings", spacing, source, "m", formula=formula)
    trace("s", "shielding parameter", parameter, source, formula="ls / sqrt(hs * bs)")
    barred = (f"{source}: none, for {reason}" for reason, rows in bars.items() if rows.all())
    origin = next(barred, None) or report.between(source, "s", parameter, *_SHIELDING)
    report.trace("Ms", "shielding multiplier", multiplier, origin)
    report.returns("Ms")
    return multiplier


def averaged_2002(
    table: Table, height: Array, terrain: Terrains, site: Sites, report: Report
) -> Reading:
    """Over a distance set by the building's height, with a lag set by the rougher ground."""
    if not site.fetch:
        return table.read(height, terrain, site, report)
    h = np.where(np.isnan(site.building.height), height, site.building.height)
    reach = np.select([h < 50, h < 100, h <= 200], [1000.0, 2000.0, 3000.0], 4000.0)
    grounds = (terrain, *(change.terrain for change in site.fetch))
    rougher = [np.maximum(*pair) for pair in pairwise(each.roughness_length for each in grounds)]
    lags = [z_0 * (height / (0.3 * z_0)) ** 1.25 for z_0 in rougher]
    source = report.cite("fetch", np.isfinite(site.fetch[0].distance))
    if report.tracing:
        top = "z" if np.isnan(site.building.height).all() else "h"
        formula = f"1000 if {top} < 50 else 2000 if {top} < 100 else 3000 if {top} <= 200 else 4000"
        report.trace("xa", "averaging distance", reach, source, "m", formula=formula)
        for n, (z_0, lag, pair) in enumerate(zip(rougher, lags, pairwise(grounds), strict=True), 1):
            origin = f"4.2.1, given by categories {' and '.join(map(category, pair))}"
            report.trace(f"z0,{n}", f"larger roughness length at change {n}", z_0, origin, "m")
            formula = f"z0_{n} * (z / (0.3 * z0_{n}))**1.25"
            report.trace(f"xi,{n}", f"lag of change {n}", lag, source, "m", formula=formula)
    named = [(f"xi_{n}", lag) for n, lag in enumerate(lags, 1)]
    return _averaged(table, height, terrain, site, named, reach, report)


def averaged_2011(
    table: Table, height: Array, terrain: Terrains, site: Sites, report: Report
) -> Reading:
    """Over 40 heights, and at least 500 m, after a lag of 20 heights."""
    if not site.fetch:
        return table.read(height, terrain, site, report)
    lag, reach = 20 * height, np.maximum(40 * height, 500)
    source = report.cite("fetch", np.isfinite(site.fetch[0].distance))
    report.trace("xa", "averaging distance", reach, source, "m", formula="max(40 * z, 500)")
    report.trace("xi", "lag of a change of terrain", lag, source, "m", formula="20 * z")
    return _averaged(table, height, terrain, site, [("xi", lag)] * len(site.fetch), reach, report)


def _averaged(
    table: Table,
    height: Array,
    terrain: Terrains,
    site: Sites,
    lags: Iterable[tuple[str, Array]],
    reach: Array,
    report: Report,
) -> Reading:
    """A table's mean over `reach`, with each change of terrain moved downwind by its lag. 4.2.3.

    Each lag comes with the name of its line.
    """
    own = table.read(height, terrain, site, report)
    symbol, edge = table.symbol.removesuffix(",cat"), np.zeros_like(reach)
    average = nearer = own.trace(f"{symbol},0", f"{table.symbol} for the site's own ground", report)
    terms = [f"{symbol}_0"]
    for n, (change, (name, lag)) in enumerate(zip(site.fetch, lags, strict=True), 1):
        edge = np.clip(change.distance - lag, edge, reach)
        meaning = f"distance upwind to change {n}"
        report.trace(f"x{n}", meaning, change.distance, "site.fetch.distance", "m")
        formula = f"min(max(x{n} - {name}, {f'xt_{n - 1}' if n > 1 else 0}), xa)"
        meaning = f"length of the average that lies before change {n}"
        report.trace(f"xt,{n}", meaning, edge, "4.2.3", "m", formula=formula)
        reading = table.read(height, change.terrain, site, report)
        further = reading.trace(f"{symbol},{n}", f"{table.symbol} for the ground beyond it", report)
        average = average + (further - nearer) * (1 - edge / reach)
        terms.append(f"({symbol}_{n} - {symbol}_{n - 1}) * (1 - xt_{n} / xa)")
        nearer = further
    return Reading(average, "4.2.3", " + ".join(terms))
