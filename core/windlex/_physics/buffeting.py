"""The spectra of turbulence, and the share of it that acts together over a length."""

from math import factorial

import numpy as np

from windlex._base.arrays import Array

# 2 (-2η)^k / (k + 2)!, highest power first. Below 0.1 the next term is lost in rounding.
_ADMITTANCE_SERIES = [2 * (-2) ** k / factorial(k + 2) for k in reversed(range(11))]


def admittance(eta: Array) -> Array:
    """The mean of the coherence exp(-2η|x - y|) over a unit length: 1/η - (1 - e^(-2η))/(2η²)."""
    # The closed form cancels as η tends to 0, where the series takes over.
    small = np.less(eta, 0.1)
    safe = np.maximum(eta, 0.1) if small.any() else eta
    exponent = -2 * safe
    closed = np.asarray((1 - (np.exp(exponent) - 1) / exponent) / safe)
    if small.any():
        closed[small] = np.polyval(_ADMITTANCE_SERIES, np.asarray(eta)[small])
    return closed


def kaimal_spectrum(reduced_frequency: Array, scale: float, stretch: float) -> Array:
    """A normalised spectrum of the form a·N / (1 + b·N)^(5/3)."""
    base = 1 + stretch * reduced_frequency
    return np.asarray(scale * reduced_frequency * np.exp(-5 / 3 * np.log(base)))


def von_karman_spectrum(reduced_frequency: Array) -> Array:
    """n S / σ², at n L / U. Holmes and Allsop, Eq. 3."""
    return np.asarray(4 * reduced_frequency / (1 + 70.8 * reduced_frequency**2) ** (5 / 6))
