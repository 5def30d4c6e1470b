"""The peak factor of every AIJ response."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Report


def peak_factor(rate: Array, report: Report) -> Array:
    """Over 10 min. Kijewski and Kareem, Eqs 16 and 25; KDS 41 12 00, Eq. 5.6-1.a."""
    return np.asarray(np.sqrt(2 * np.log(physics.cycle_count(rate, 600, report)) + 1.2))


def peak_formula(rate: str) -> str:
    """For the working, in the symbol of the rate."""
    return f"sqrt(2 * log(max(600 * {rate}, exp(1))) + 1.2)"
