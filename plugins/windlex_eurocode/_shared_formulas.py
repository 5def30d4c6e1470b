"""What the dynamic methods of the prestandard and of EN 1991-1-4 have in common."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Report


def admittance(side: str, eta: Array, formula: str, source: str, report: Report) -> Array:
    """Rh or Rb, as `side` is "h" or "b". `formula` is that of `eta`."""
    value = physics.admittance(eta)
    if report.tracing:
        name, words = f"eta_{side}", "height" if side == "h" else "width"
        report.trace(name, f"reduced frequency over the {words}", eta, source, formula=formula)
        formula = f"1 / {name} - (1 - exp(-2 * {name})) / (2 * {name}**2)"
        report.trace(f"R{side}", f"admittance over the {words}", value, source, formula=formula)
    return value


def mode_factor(
    exponent: Array, height: Array, roughness_length: Array, at: str, source: str, report: Report
) -> Array:
    """Kx in the plain logarithmic profile. `at` is the line of the reference height."""
    zeta, log = exponent, np.log(height / roughness_length)
    k_x = (2 * zeta + 1) * ((zeta + 1) * (log + 0.5) - 1) / ((zeta + 1) ** 2 * log)
    report.trace(
        "lns",
        "logarithm of the profile at the reference height",
        log,
        source,
        formula=f"log({at} / z0)",
    )
    formula = "(2 * zeta + 1) * ((zeta + 1) * (lns + 0.5) - 1) / ((zeta + 1)**2 * lns)"
    report.trace("Kx", "mode factor", k_x, source, formula=formula)
    return np.asarray(k_x)
