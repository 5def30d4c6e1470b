"""What the dynamic procedure takes at the roof, and what it finds there."""

from typing import NamedTuple

import numpy as np

from windlex.plugin import Array, Buildings, WindField


class Roof(NamedTuple):
    """The wind of the dynamic procedure at the roof."""

    speed: Array
    pressure: Array
    intensity: Array
    formulas: tuple[str, str] = "V_mean_h", "I_h"
    """Of the speed and the intensity, in the working."""

    @classmethod
    def of(cls, building: Buildings, wind: WindField, gain: Array | float = 1.0) -> "Roof":
        """`gain` is on pressure."""
        h = building.height
        return cls(
            wind.mean_speed(h) * np.sqrt(gain),
            wind.mean_pressure(h) * gain,
            wind.turbulence_intensity(h),
        )


class Buffeting(NamedTuple):
    gust_factor: Array
    peak_factor: Array
    resonant_variation: Array
    """The resonant part of sigma / mu."""
    variation: Array
    background: Array
    size: Array
    reduced_frequency: Array
    energy: Array
    rate: Array
