"""Deaves and Harris's strong-wind boundary layer, which belongs to no standard.

Holmes, Baker, English and Choi (2005), Eqs 4 and 8, in the form of ESDU 82026 and 85020.
"""

from dataclasses import dataclass

import numpy as np

from windlex._base.arrays import Array

LEAST_LATITUDE = 10
"""The depth of the layer has no bound at the equator, so lower latitudes are taken as this."""

_USUAL_CORIOLIS = 1e-4
_EARTH_ROTATION = 72.9e-6
_KARMAN = 0.4
# Each step of the iteration below cuts the error at least threefold.
_STEPS = 30


def coriolis_parameter(latitude: Array) -> Array:
    """In 1/s. A latitude that is NaN gives 1e-4, as at 43°."""
    angle = np.radians(np.maximum(np.abs(latitude), LEAST_LATITUDE))
    return np.where(np.isnan(latitude), _USUAL_CORIOLIS, 2 * _EARTH_ROTATION * np.sin(angle))


@dataclass(frozen=True)
class BoundaryLayer:
    """The hourly mean wind and its turbulence, in equilibrium over uniform ground."""

    friction_velocity: Array
    roughness_length: Array | float
    coriolis: Array | float = _USUAL_CORIOLIS

    @classmethod
    def through(
        cls,
        speed: Array,
        height: Array | float,
        roughness: Array | float,
        coriolis: Array | float = _USUAL_CORIOLIS,
    ) -> "BoundaryLayer":
        """The layer that has this hourly mean speed at this height, or at its top if lower."""
        layer = cls(speed / 15, roughness, coriolis)
        for _ in range(_STEPS):
            correction = speed / layer.mean_speed(height)
            layer = cls(layer.friction_velocity * correction, roughness, coriolis)
            if np.abs(correction - 1).max() < 1e-14:
                break
        return layer

    @property
    def depth(self) -> Array:
        """The gradient height."""
        return self.friction_velocity / (6 * self.coriolis)

    def over(self, roughness: Array | float) -> "BoundaryLayer":
        """The same storm, with the same gradient speed, over other ground."""
        return self.through(self.mean_speed(np.inf), np.inf, roughness, self.coriolis)

    def mean_speed(self, height: Array | float) -> Array:
        z = np.minimum(height, self.depth)
        eta = z / self.depth
        outer = 5.75 * eta - 1.88 * eta**2 - 1.33 * eta**3 + 0.25 * eta**4
        return self.friction_velocity / _KARMAN * (np.log(z / self.roughness_length) + outer)

    def turbulence_intensity(self, height: Array | float) -> Array:
        z = np.minimum(height, self.depth)
        fade = 1 - z / self.depth
        near_ground = (0.538 + 0.09 * np.log(z / self.roughness_length)) ** fade**16
        rossby = 6 * self.depth / self.roughness_length
        sigma = self.friction_velocity * 7.5 * fade * near_ground / (1 + 0.156 * np.log(rossby))
        return np.asarray(sigma / self.mean_speed(z))
