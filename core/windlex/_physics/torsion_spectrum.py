"""The spectrum of the torque on a rectangular prism, which the Japanese and Chinese codes share."""

import numpy as np

from windlex._base.arrays import Array


def torsion_spectrum(ratio: Array, reduced_speed: Array) -> Array:
    """FT, for a depth of `ratio` times the width, at U / (n sqrt(B D)) up to 10.

    Kijewski and Kareem, Eqs 36 and 37, have the wrong sign on 5.1 D/B and garble KT above 6. Those,
    and the power law between 4.5 and 6, are the AIJ's of 2004, as in 2.11 of Taiwan's code. That
    code rounds 0.14/4 up to 0.036, and 1/ln(6/4.5) to 3.48.
    """
    r = ratio
    k_slow = (-1.1 * r + 0.97) / (r**2 + 0.85 * r + 3.3) + 0.17
    beta_slow = (r + 3.6) / (r**2 - 5.1 * r + 9.1) + 0.14 / r + 0.14
    k_fast = (0.077 * r - 0.16) / (r**2 - 0.96 * r + 0.42) + 0.35 / r + 0.095
    beta_fast = (0.44 * r**2 - 0.0064) / (r**4 - 0.26 * r**2 + 0.1) + 0.2

    slow = k_slow * np.minimum(reduced_speed, 4.5) ** beta_slow
    fast = k_fast * np.maximum(reduced_speed, 6) ** beta_fast
    between = slow * (fast / slow) ** (np.log(reduced_speed / 4.5) / np.log(6 / 4.5))
    excitation = np.select([reduced_speed <= 4.5, reduced_speed >= 6], [slow, fast], between)
    return np.asarray(0.14 / np.pi * excitation**2 * r * (1 + r**2) ** 2 / np.maximum(r, 1) ** 2)
