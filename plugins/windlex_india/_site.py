"""The ground in IS 875 (Part 3):2015: its categories, a change of category, and a hill."""

from dataclasses import replace

import numpy as np

from windlex import physics
from windlex.plugin import Array, Hills, Mask, Report, Sites, Terrains

# fmt: off
HEIGHTS = (10,   15,   20,   30,   50,   100,  150,  200,  250,  300,  350,  400,  450,  500)
K2 = {  # Table 2
    "1":  (1.05, 1.09, 1.12, 1.15, 1.20, 1.26, 1.30, 1.32, 1.34, 1.35, 1.35, 1.35, 1.35, 1.35),
    "2":  (1.00, 1.05, 1.07, 1.12, 1.17, 1.24, 1.28, 1.30, 1.32, 1.34, 1.35, 1.35, 1.35, 1.35),
    "3":  (0.91, 0.97, 1.01, 1.06, 1.12, 1.20, 1.24, 1.27, 1.29, 1.31, 1.32, 1.34, 1.35, 1.35),
    "4":  (0.80, 0.80, 0.80, 0.97, 1.10, 1.20, 1.24, 1.27, 1.28, 1.30, 1.31, 1.32, 1.33, 1.34),
}

# Table 3, in m. It begins at 200 m: the first column says that no fetch develops nothing.
_FETCHES = (0, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000)
_DEVELOPED = {
    "1":   (0, 12,  20,  25,   35,   60,   80,     120,    180),
    "2":   (0, 20,  30,  45,   65,   100,  140,    200,    300),
    "3":   (0, 35,  55,  80,   110,  170,  250,    350,    400),
    "4":   (0, 60,  95,  130,  190,  300,  450,    500,    500),
}
# fmt: on

_LEVEL = np.tan(np.radians(3))


def category(terrain: Terrains) -> str:
    """That of the one case which is being traced."""
    return next(name for name in terrain.names if terrain.is_category(name).all())


def trace_constant(
    symbol: str,
    meaning: str,
    value: Array,
    clause: str,
    terrain: Terrains,
    report: Report,
    unit: str = "",
) -> None:
    if report.tracing:
        report.trace(symbol, meaning, value, f"{clause}, category {category(terrain)}", unit)


def least_rough(site: Sites, terrain: Terrains, report: Report) -> dict[str, Mask]:
    """The smoothest category whose wind reaches the building. 6.3.2.4.

    The wind of the ground beyond a change reaches it if it rises above the developed height of
    every stretch that lies nearer.
    """

    def rank(ground: Terrains) -> Array:
        masks = [ground.is_category(name) for name in terrain.names]
        return np.asarray(np.argmax(masks, axis=0), dtype=float)

    height, source = site.building.height, report.cite("exposure")
    smoothest, nearer, reached = rank(terrain), terrain, ~np.isnan(height)
    for number, (distance, ground) in enumerate(site.fetch, 1):
        developed = nearer.interpolate(distance, _FETCHES, _DEVELOPED)
        reached = reached & np.isfinite(distance)
        if report.tracing:
            name = category(nearer)
            table, row = f"{source}, category {name}", _DEVELOPED[name]
            origin = report.between(table, "site.fetch.distance", distance, _FETCHES, row)
            meaning = f"developed height, from change {number} (the ground beyond counts above it)"
            report.trace("hx", meaning, developed, origin, "m", where=reached)
        reached = reached & physics.exceeds(height, developed)
        smoothest, nearer = np.where(reached, np.fmin(smoothest, rank(ground)), smoothest), ground
    report.notice(
        "fetch_ignored",
        "The category for a change of terrain depends on the building's height, so a profile "
        "without a building keeps that of the site. Smoother ground upwind may raise it.",
        np.isnan(height),
    )
    return {name: np.equal(smoothest, at) for at, name in enumerate(terrain.names)}


def topography_factor(hills: Hills, height: Array, report: Report) -> Array:
    """k3 = 1 + C s. Annex C."""
    length = hills.height / np.minimum(hills.slope, 0.3)
    offset = hills.distance / length
    felt = (hills.slope > _LEVEL) & (offset >= -1.5) & (offset <= 2.5)
    report.notice(
        "topography_negligible",
        "The standard ignores slopes up to 3°, and sites over 1.5 effective lengths upwind of the "
        "crest or 2.5 downwind.",
        ~felt,
    )
    if report.tracing:
        _trace_hill(hills, length, report)
        reason = "Annex C: none up to a slope of 3°, nor beyond 1.5 Le upwind or 2.5 Le downwind"
        report.returns(source=reason, where=~felt)
    report = report.only(felt)
    report.notice("steep_slope", "The slope exceeds 0.3, which is used instead.", hills.slope > 0.3)
    report.notice(
        "lee_slope_ignored",
        "The ground beyond the crest falls at under 3°, which by Annex C makes the feature an "
        "escarpment. It is taken as a hill, which gives less. Set its shape to escarpment.",
        ~hills.is_escarpment
        & (offset > 0)
        & (hills.height / (2 * hills.downwind_half_length) < _LEVEL),
    )

    # The Eurocode's fits measure distance in the lengths of the slopes, and this standard in Le.
    # That for the lee of a hill ends at 2 lengths, and its last value serves to 2.5.
    in_effective_lengths = replace(
        hills,
        half_length=length / 2,
        downwind_half_length=length / 2,
        distance=np.where(hills.is_escarpment, hills.distance, np.fmin(hills.distance, 2 * length)),
    )
    if report.tracing:
        trace, source = report.trace, "Annex C, which measures distance in Le"
        meaning = "half length that the Eurocode's fits take"
        trace("L_half", meaning, length / 2, source, "m", formula="Le / 2")
        on_lee = ~hills.is_escarpment & (offset > 0)
        trace("L_lee", "and downwind", length / 2, source, "m", on_lee, formula="Le / 2")
        formula = "min(X, 2 * Le)" if on_lee.all() else "X"
        trace(
            "x",
            "distance that they take",
            in_effective_lengths.distance,
            source,
            "m",
            formula=formula,
        )
        report.returns("min(1 + 1.2 * Phi * s, 1.36)", "k3, 6.3.3 and Annex C")
    k_3 = 1 + 1.2 * physics.location_factor(in_effective_lengths, height, report, traced=True)
    return np.where(felt, np.minimum(k_3, 1.36), 1)


def _trace_hill(hills: Hills, length: Array, report: Report) -> None:
    trace, slope = report.trace, np.minimum(hills.slope, 0.3)
    trace("H_hill", "height of the hill", hills.height, "site.topography.height", "m")
    trace("Lu", "its half length upwind", hills.half_length, "site.topography.half_length", "m")
    trace("X", "distance downwind of its crest", hills.distance, "site.topography.distance", "m")
    trace("Phi", "effective slope", slope, "Annex C", formula="min(H_hill / (2 * Lu), 0.3)")
    trace("Le", "effective length", length, "Annex C", "m", formula="H_hill / Phi")
