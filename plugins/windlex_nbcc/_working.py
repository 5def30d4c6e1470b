"""The lines of the dynamic procedure. The width is W, since w is the load per height.

A `mark` ends the symbols of a second pass, at another speed.
"""

from collections.abc import Mapping

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, Report, Terrains, WindField
from windlex_nbcc._exposure import category
from windlex_nbcc._roof import Buffeting, Roof

_BACKGROUND = "4 / 3 * x / ((1 + x * h / 457) * (1 + x * W / 122) * (1 + x**2)**(4 / 3))"
# Narrow about the integrand's peak, and wide along its tail.
_EDGES = (0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 10, 20, 50, 150, 500)


def gust_response(
    building: Buildings,
    wind: WindField,
    roof: Roof,
    found: Buffeting,
    clauses: Mapping[str, str],
    report: Report,
) -> None:
    """From the wind at the roof to sigma/mu. The caller has traced W, fnD and beta."""
    for quantity in ("mean_speed", "turbulence_intensity", "topographic_multiplier"):
        wind.trace(quantity, building.height, "h", report)
    trace, top, source = report.trace, 914 / building.height, clauses["B"]
    trace("VH", "mean speed at the top", roof.speed, clauses["VH"], "m/s", formula=roof.formulas[0])
    trace("x_max", "upper limit of the integral", top, source, formula="914 / h")
    bands = "x", [*(x for x in _EDGES if x < 0.9 * top.item()), top]
    words = "background turbulence factor"
    trace("B", words, found.background, source, formula=_BACKGROUND, over=bands)
    resonance(roof, found, clauses, report)
    formula = "sqrt(K_CeH * (B + s * F / beta))"
    words = "coefficient of variation"
    trace("sigma/mu", words, found.variation, clauses["sigma/mu"], formula=formula)


def resonance(
    roof: Roof, found: Buffeting, clauses: Mapping[str, str], report: Report, mark: str = ""
) -> None:
    def trace(symbol: str, meaning: str, value: Array, like: str, formula: str) -> None:
        meaning += ", for the acceleration" if mark else ""
        unit, formula = "Hz" if symbol == "nu" else "", formula.format(a=mark.replace(",", "_"))
        report.trace(symbol + mark, meaning, value, clauses[like], unit, formula=formula)

    formula = "pi / 3 / ((1 + 8 * fnD * h / (3 * VH{a})) * (1 + 10 * fnD * W / VH{a}))"
    trace("s", "size reduction factor", found.size, "s", formula)
    trace("x0", "reduced frequency", found.reduced_frequency, "F", "1220 * fnD / VH{a}")
    trace("F", "gust energy ratio", found.energy, "F", "x0{a}**2 / (1 + x0{a}**2)**(4 / 3)")
    formula = "fnD * sqrt(s{a} * F{a} / (s{a} * F{a} + beta * B))"
    trace("nu", "average fluctuation rate", found.rate, "nu", formula)
    cycles = "max(3600 * nu{a}, exp(1))" if (3600 * found.rate < np.e).all() else "3600 * nu{a}"
    formula = f"sqrt(2 * log({cycles})) + 0.577 / sqrt(2 * log({cycles}))"
    trace("gp", "peak factor", found.peak_factor, "gp", formula)
    # The intensity, and not K and Ce, since the wind may be another plugin's.
    words = "roughness factor over exposure factor"
    trace("K/CeH", words, 2 * roof.intensity**2, "sigma/mu", f"2 * {roof.formulas[1]}**2")


def along_wind_acceleration(
    building: Buildings,
    terrain: Terrains,
    roof: Roof,
    rms: Array,
    peak: Array,
    clauses: Mapping[str, str],
    report: Report,
    mark: str = "",
) -> None:
    report = report.only(~np.isnan(rms))
    trace, a = report.trace, mark.replace(",", "_")
    physics.trace_building(building, report, mass_per_height="m")
    origin, source = f"{clauses['Ce']}, {category(terrain)}", clauses["aD"]
    trace("alpha", "exponent of the dynamic Ce", terrain["alpha"], origin)
    trace(
        "qH", "mean pressure at the top", roof.pressure, source, "Pa", formula=f"rho * VH{a}**2 / 2"
    )
    formula = f"sqrt(K_CeH{a} * s{a} * F{a} / beta) * 3 * Cp * qH * W / ((2 + alpha) * m)"
    trace("sigma_D", "rms acceleration", rms, source, "m/s²", formula=formula)
    trace("aD", "peak acceleration", peak, source, "m/s²", formula=f"gp{a} * sigma_D")


def sway(given: Buildings, used: Buildings, report: Report) -> None:
    """The lines W, fnD and beta, of which the last two may be estimates."""
    physics.trace_building(given, report, width="W", frequency="fnD", damping="beta")
    if np.isnan(given.frequency).all():
        words = "frequency along the wind"
        report.trace("fnD", words, used.frequency, "the estimate", "Hz", formula="n")
    if np.isnan(given.damping).all():
        report.trace(
            "beta", "damping", used.damping, "assumed, since building.damping is not given"
        )
