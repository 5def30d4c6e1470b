"""The ground upwind and the hills of GB 50009-2012. 8.2.1 and 8.2.2."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Hills, Report, Sites, Terrains
from windlex_china._lines import of_category, trace_lines

_OWN_RULE = "Windlex's own mean, over the radii of the commentary to 8.2.1 and of GB 55001"


def mean_category(site: Sites, terrain: Terrains, report: Report) -> Array:
    """The smoother of the means over the commentary's 2 km and over GB 55001's 20 heights.

    Each is of the ground in the half circle upwind, by area, with A to D counted as 1 to 4.
    """
    far = np.fmax(20 * site.building.height, 2000)
    if report.tracing:
        _trace_fetch(site, terrain, far, report)
    radii: tuple[Array | float, ...] = (2000, far)
    means = []
    for j, radius in enumerate(radii, 1):
        mean = nearer = terrain["N"]
        before = "N0"
        for i, change in enumerate(site.fetch, 1):
            beyond = 1 - np.minimum(change.distance / radius, 1) ** 2
            mean = mean + beyond * (change.terrain["N"] - nearer)
            nearer = change.terrain["N"]
            if report.tracing:
                formula = f"{before} + (N{i} - N{i - 1}) * (1 - min(X{i} / R{j}, 1)**2)"
                before, words = f"NR{j}_{i}", f"mean category within R{j}, as far as change {i}"
                report.trace(f"NR{j},{i}", words, mean, _OWN_RULE, formula=formula)
        means.append(mean)
    least, last = np.asarray(np.minimum(*means)), len(site.fetch)
    words = "mean category upwind, from 1 for A to 4 for D: the nearest counts, if it is smoother"
    report.trace("NR", words, least, _OWN_RULE, formula=f"min(NR1_{last}, NR2_{last})")
    return least


def _trace_fetch(site: Sites, terrain: Terrains, far: Array, report: Report) -> None:
    trace = report.trace
    trace("N0", "number of the site's category", terrain["N"], of_category("site.terrain", terrain))
    for i, change in enumerate(site.fetch, 1):
        trace(f"X{i}", f"distance to change {i} of the ground", change.distance, "site.fetch", "m")
        source = of_category("site.fetch", change.terrain)
        trace(f"N{i}", "number of the category beyond it", change.terrain["N"], source)
    trace("R1", "radius of the ground that counts", 2000, "commentary to 8.2.1", "m")
    physics.trace_building(site.building, report, height="h")
    formula = "max(20 * h, 2000)" if np.isfinite(site.building.height).all() else None
    trace(
        "R2", "that radius for a tall building", far, "GB 55001-2021, 4.6.3", "m", formula=formula
    )


def terrain_correction(height: Array, hills: Hills, report: Report) -> Array:
    """eta, which is linear between the crest and each foot."""
    kappa = hills.by_shape(hill=2.2, ridge=2.2, escarpment=1.4)
    fade, slope = np.maximum(1 - height / (2.5 * hills.height), 0), np.minimum(hills.slope, 0.3)
    at_crest = (1 + kappa * slope * fade) ** 2
    behind = np.where(hills.is_escarpment, 8 * hills.half_length, 2 * hills.downwind_half_length)
    reach = np.where(hills.distance > 0, behind, 2 * hills.half_length)
    eta = np.asarray(1 + (at_crest - 1) * np.maximum(1 - np.abs(hills.distance) / reach, 0))
    report.notice("steep_slope", "The slope exceeds 0.3, which is used instead.", hills.slope > 0.3)
    if report.tracing:
        given = [
            ("Hh", "height of the hill", "height"),
            ("Lu", "its half length upwind", "half_length"),
            ("x", "distance downwind of its crest", "distance"),
        ]
        of_reach = "8 * Lu" if (hills.distance > 0).all() else "2 * Lu"
        if ((hills.distance > 0) & ~hills.is_escarpment).all():
            given.append(("Ld", "its half length downwind", "downwind_half_length"))
            of_reach = "2 * Ld"
        for symbol, meaning, key in given:
            report.trace(symbol, meaning, getattr(hills, key), f"site.topography.{key}", "m")
        words = "distance at which its effect ends"
        report.trace("xe", words, reach, "Figure 8.2.2", "m", formula=of_reach)
        shape = "an escarpment" if hills.is_escarpment.all() else "a hill"
        of_crest = "(1 + kappa * tan_a * max(1 - z / (2.5 * Hh), 0))**2"
        of_eta = "1 + (eta_B - 1) * max(1 - abs(x) / xe, 0)"
        trace_lines(
            report,
            ("tan_a", "windward slope", "8.2.2", slope, "min(Hh / (2 * Lu), 0.3)"),
            ("kappa", f"coefficient for {shape}", "8.2.2", kappa, None),
            ("eta_B", "correction above the crest, at the roof", "Eq. 8.2.2", at_crest, of_crest),
            ("eta", "terrain correction at the roof", "8.2.2", eta, of_eta),
        )
    return eta
