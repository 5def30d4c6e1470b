"""The wind downwind of changes in roughness."""

from collections.abc import Sequence

import numpy as np

from windlex.physics import BoundaryLayer
from windlex.plugin import Array
from windlex_models import _roughness_change as change
from windlex_models._working.layers import LayerLines

_ESDU = "Fetch factor of ESDU 82026"
_OWN = "Windlex's own rule"


def trace_fetch(
    reference: LayerLines,
    site: LayerLines,
    upwind: Sequence[tuple[BoundaryLayer, Array]],
    height: Array,
    flow: change.Flow,
    with_intensity: bool,
) -> None:
    """State a hook's answer. `upwind` has each ground, with the distance at which it begins."""
    report, trace = site.report, site.report.trace
    grounds = {"": site}
    for n, (layer, distance) in enumerate(upwind, 1):
        far = LayerLines(layer, report, f"_{n}", f" over ground {n}", f"z0_{n}")
        far.line("x", f"distance upwind to ground {n}", distance, "m", source="site.fetch")
        far.line("z0", "its roughness length", layer.roughness_length, "m", source="site.fetch")
        far.beside(reference)
        grounds[far.tag] = far
    for each in grounds.values():
        _equilibrium(each, height, with_intensity)

    means, intensities = "U_e", "I_e"
    for n, (layer, _) in enumerate(upwind, 1):
        if np.all(layer.roughness_length == site.layer.roughness_length):
            trace("Kx", f"fetch factor of ground {n}", 1, "given: it is as rough as the site")
            continue
        # Ground n acts from its own distance, less the same from where the next one begins.
        for m, sign in zip(range(n, len(upwind) + 1), "+-", strict=False):
            tag = _effect(site, layer, (n, m), upwind[m - 1][1], height, with_intensity)
            means, intensities = f"{means} {sign} dU{tag}", f"{intensities} {sign} dI{tag}"

    def bounded(formula: str, name: str) -> str:
        parts = ", ".join(name + tag for tag in grounds)
        return f"min(max({formula}, min({parts})), max({parts}))"

    total = change.summed(site.layer, upwind, height, change.equilibrium(site.layer, height))
    trace("U_sum", "mean speed with every change", total.mean_speed, _OWN, "m/s", formula=means)
    if not with_intensity:
        report.returns(bounded("U_sum", "U_e"), _OWN)
        return
    meaning = "the same, within the range of the grounds"
    trace("U_x", meaning, flow.mean_speed, _OWN, "m/s", formula=bounded("U_sum", "U_e"))
    trace("I_sum", "intensity with every change", total.intensity, _OWN, formula=intensities)
    gust = change.speeds(change.Flow(flow.mean_speed, total.intensity))[1]
    trace("G_sum", "gust speed from those", gust, _OWN, "m/s", formula="U_x * (1 + 3 * I_sum)")
    report.returns(f"max({bounded('G_sum', 'G_e')} / U_x - 1, 0) / 3", _OWN)


def _equilibrium(ground: LayerLines, height: Array, with_intensity: bool) -> None:
    flow = change.equilibrium(ground.layer, height)
    z = np.maximum(height, 3 * ground.layer.roughness_length)
    held = "max(z, 3 * z0, 3 * z0#)" if ground.tag else "max(z, 3 * z0)"
    if with_intensity:
        formula = ground.intensity_formula(z, held)
        ground.line("I_e", "equilibrium intensity{}", flow.intensity, "", formula, "by definition")
        gust = change.speeds(flow)[1]
        ground.line("G_e", "equilibrium gust speed{}", gust, "m/s", "U_e# * (1 + 3 * I_e#)", _OWN)
    else:
        formula = ground.mean_formula(z, held)
        ground.line("U_e", "equilibrium mean speed{}", flow.mean_speed, "m/s", formula)


def _effect(
    site: LayerLines,
    far: BoundaryLayer,
    numbers: tuple[int, int],
    distance: Array,
    height: Array,
    with_intensity: bool,
) -> str:
    """Of ground n, were it to begin at the distance of ground m. Returns its symbols' ending."""
    (n, m), near, trace = numbers, site.layer, site.report.trace
    tag, name = (f"_{n}", "Kx") if n == m else (f"_{n}e", f"Kx_{n}e")
    of = f"ground {n}" if n == m else f"the end of ground {n}"
    if np.all(near.roughness_length > far.roughness_length):
        limit, weights = change.TO_ROUGH
        formula = f"1 + 0.67 * (log(z0 / z0_{n}) / Ro**0.23)**0.85 * F{tag}"
    else:
        limit, weights = change.TO_SMOOTH
        formula = f"max(1 - 0.41 * log(z0_{n} / z0) / Ro**0.14 * F{tag}, 0)"
    site.rossby()
    x, factor = np.minimum(np.log10(distance), limit), change.fetch_factor(near, far, distance)
    trace(f"X{tag}", f"log of the fetch to {of}", x, _ESDU, formula=f"min(log10(x_{m}), {limit})")
    polynomial = f"max({weights[0]} * X{tag}**2 - {-weights[1]} * X{tag} + {weights[2]}, 0)"
    value = np.maximum(np.polyval(weights, x), 0)
    trace(f"F{tag}", "function of that fetch", value, _ESDU, formula=polynomial)
    trace(name, f"fetch factor of {of}", factor, _ESDU, formula=formula)
    # The next ground's factor has the same symbol, so this one is used at once.
    mean, intensity = change.effect(near, far, distance, height)
    formula = f"min(max({name} * U_e, min(U_e, U_e_{n})), max(U_e, U_e_{n})) - U_e"
    trace(f"dU{tag}", f"change in mean speed from {of}", mean, _OWN, "m/s", formula=formula)
    if with_intensity:
        inner, u = change.log_inner_height(near, far, factor), f"{name} * u_star"
        formula = f"({u} * log(z0) - u_star_{n} * log(z0_{n})) / ({u} - u_star_{n})"
        trace(f"Y{tag}", "log of the inner layer's height in m", inner, _OWN, formula=formula)
        formula = f"min(max((Y{tag} - log(max(z, 3 * z0))) / log(10), 0), 1)"
        share = change.new_share(inner, height)
        trace(f"s{tag}", "share of the site's own turbulence", share, _OWN, formula=formula)
        formula = f"(1 - s{tag}) * (I_e_{n} - I_e)"
        trace(f"dI{tag}", f"change in intensity from {of}", intensity, _OWN, formula=formula)
    return tag
