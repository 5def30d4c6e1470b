"""The curve that Kijewski and Kareem fit to the spectra of base moments."""

import numpy as np
from numpy.typing import ArrayLike

from windlex._base.arrays import Array

PER_PEAK = 5


def load_spectrum(reduced_frequency: ArrayLike, parameters: ArrayLike) -> Array:
    """A normalised spectrum with one peak or two, Y(x). Kijewski and Kareem, Eq. 91.

    The first axis of `parameters` holds C, K, β, f and A for each peak in turn, and the others
    broadcast against the frequency. A second peak whose five numbers are all NaN is absent.
    """
    x, numbers = np.asarray(reduced_frequency, float), np.asarray(parameters, float)
    if numbers.shape[:1] not in ((PER_PEAK,), (2 * PER_PEAK,)):
        raise ValueError(f"expected 5 or 10 parameters on the first axis, not {numbers.shape}")
    first, second = numbers[:PER_PEAK], numbers[PER_PEAK:]
    if not len(second):
        return _peak(x, first)
    return _peak(x, first) + np.where(np.isnan(second).all(axis=0), 0.0, _peak(x, second))


def _peak(x: Array, parameters: Array) -> Array:
    c, k, beta, f, a = parameters
    r = x / f
    shape = r**a / ((1 - r**2) ** 2 + 4 * beta * r**2)
    return np.asarray(c * k * (1 + 0.6 * beta) * beta / np.pi * shape)
