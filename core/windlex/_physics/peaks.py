"""The expected peak of a random process."""

import numpy as np

from windlex._base.arrays import Array

FEWEST_CYCLES = np.e
"""Peak factors assume many cycles, and lose their meaning near one."""


def peak_factor(cycles: Array, constant: float = 0.577) -> Array:
    """Davenport's expected peak of a Gaussian process, in standard deviations."""
    root = np.sqrt(2 * np.log(cycles))
    return np.asarray(root + constant / root)
