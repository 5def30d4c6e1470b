"""The cross-wind force spectrum coefficient Cfs, by the curves of AS/NZS 1170.2:2002.

Their coefficients are a language model's recall, and were seen nowhere. The 2021 edition revised
them, so a plugin that uses them must say that they stand in for its own.
"""

import numpy as np

from windlex._base.arrays import Array, Mask, exceeds
from windlex._contract.hook_report import Report
from windlex._contract.inputs import Buildings

_REDUCED_SPEEDS = "The curves for Cfs cover reduced speeds from 2 to 16."
_SHAPES = (
    "The curves for Cfs cover square plans 3 to 6 times as high as wide, and plans of 2:1 that are "
    "6 times as high as their shorter side. Other shapes take the nearest curves."
)
_INTENSITIES = (
    "The curves for Cfs cover turbulence intensities of 0.12 to 0.20 at two thirds of the height. "
    "Others take the nearest curve."
)
CROSS_WIND_LIMITS = (_REDUCED_SPEEDS, _SHAPES, _INTENSITIES)

# log10 Cfs as a ratio of polynomials in the reduced speed, highest power first, by h:b:d.
# The first of each pair is for an intensity of 0.12, the second for 0.20.
# fmt: off
_CURVES = {
    "3:1:1": (((0.000353, -0.0134, 0.15,   -0.345, -3.109), (1,)),
              ((0.00008,  -0.0028, 0.0199,  0.13,  -2.985), (1,))),
    "6:1:1": (((0.000406, -0.0165, 0.201,  -0.603, -2.76),  (1,)),
              ((0.000334, -0.0125, 0.141,  -0.384, -2.36),  (1,))),
    "6:2:1": (((-0.000394, 0, 0.0683, 0, -3.2), (0.000123, 0, -0.02, 0, 1)),
              ((-0.00037,  0, 0.0637, 0, -3),   (0.000124, 0, -0.02, 0, 1))),
    "6:1:2": (((0.000457, -0.0226, 0.396, -4.093), (1,)),
              ((0.00038,  -0.0197, 0.363, -3.82),  (1,))),
}
# fmt: on


def _between(first: Array, second: Array, share: Array) -> Array:
    return first + np.clip(share, 0, 1) * (second - first)


def _outside(value: Array, least: float, most: float) -> Mask:
    return exceeds(least, value) | exceeds(value, most)


def cross_wind_spectrum(
    building: Buildings, reduced_speed: Array, intensity: Array, used: Mask, report: Report
) -> Array:
    """Cfs, interpolated in its logarithm. Only the `used` cases hear of its limits."""

    def curve(shape: str) -> Array:
        smooth, rough = (
            np.polyval(above, reduced_speed) / np.polyval(below, reduced_speed)
            for above, below in _CURVES[shape]
        )
        return _between(smooth, rough, (intensity - 0.12) / (0.20 - 0.12))

    plan = building.depth / building.width
    slenderness = building.height / np.minimum(building.width, building.depth)
    square = _between(curve("3:1:1"), curve("6:1:1"), (slenderness - 3) / (6 - 3))
    oblong = np.where(plan < 1, curve("6:2:1"), curve("6:1:2"))

    beyond = used & _outside(reduced_speed, 2, 16)
    report.outside_range(_REDUCED_SPEEDS, beyond)
    report.withhold(f"{_REDUCED_SPEEDS} Give the option cross_wind_spectrum instead.", beyond)
    covered = used & ~beyond
    is_oblong = _outside(plan, 1, 1)
    odd_shape = _outside(plan, 0.5, 2) | _outside(slenderness, 3, 6)
    report.outside_range(_SHAPES, covered & (odd_shape | is_oblong & _outside(slenderness, 6, 6)))
    report.outside_range(_INTENSITIES, covered & _outside(intensity, 0.12, 0.20))
    return 10 ** _between(square, oblong, np.abs(np.log2(plan)))
