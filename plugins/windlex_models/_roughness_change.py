"""The wind downwind of changes in roughness, by the fetch factor of ESDU 82026.

Below an inner layer's top the profile is the new ground's, times the factor. Above it the wind
has not yet felt the change.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from windlex.physics import BoundaryLayer
from windlex.plugin import Array

_PEAK_FACTOR = 3.0
# Polynomials in the logarithm of the fetch, each after the limit at which it reaches 0.
TO_ROUGH = 5.5, (0.1143, -1.372, 4.087)
TO_SMOOTH = 5.6, (0.0192, -0.550, 2.477)


class Flow(NamedTuple):
    mean_speed: Array
    intensity: Array


def downwind_of_changes(
    site: BoundaryLayer, upwind: Sequence[tuple[BoundaryLayer, Array]], height: Array
) -> Flow:
    """The layers are in equilibrium: over the site's ground, and over each one further upwind,
    which comes with the distance at which it begins."""
    own = equilibrium(site, height)
    if not upwind:
        return own
    total = summed(site, upwind, height, own)
    least = most = speeds(own)
    for far, begins in upwind:
        found = np.where(np.isfinite(begins), speeds(equilibrium(far, height)), speeds(own))
        least, most = np.minimum(least, found), np.maximum(most, found)

    # Mixed ground gives no mean and no gust beyond those of its parts.
    mean = np.clip(total.mean_speed, least[0], most[0])
    gust = np.clip(speeds(Flow(mean, total.intensity))[1], least[1], most[1])
    return Flow(mean, np.maximum(gust / mean - 1, 0) / _PEAK_FACTOR)


def summed(
    site: BoundaryLayer, upwind: Sequence[tuple[BoundaryLayer, Array]], height: Array, own: Flow
) -> Flow:
    """A stretch has the effect of its ground from where it begins, less that of the same ground
    from where it ends. So a narrow strip does little, and one change is the published model."""
    total = np.array(own)
    ends = [*(begins for _, begins in upwind[1:]), np.full_like(upwind[0][1], np.inf)]
    for (far, begins), end in zip(upwind, ends, strict=True):
        total += effect(site, far, begins, height) - effect(site, far, end, height)
    return Flow(*total)


def speeds(flow: Flow) -> Array:
    """Mean and gust."""
    return np.array([flow.mean_speed, flow.mean_speed * (1 + _PEAK_FACTOR * flow.intensity)])


def effect(near: BoundaryLayer, far: BoundaryLayer, distance: Array, height: Array) -> Array:
    """What one change adds to the mean and the intensity of the near ground."""
    own, other = equilibrium(near, height), equilibrium(far, height)
    factor = fetch_factor(near, far, distance)
    bounds = np.sort([own.mean_speed, other.mean_speed], axis=0)
    mean = np.clip(factor * own.mean_speed, *bounds)
    share = new_share(log_inner_height(near, far, factor), height)
    added = [mean - own.mean_speed, (1 - share) * (other.intensity - own.intensity)]
    return np.where(
        np.isfinite(distance) & (near.roughness_length != far.roughness_length), added, 0
    )


def new_share(log_inner: Array, height: Array) -> Array:
    """Only the lowest tenth of the inner layer has the turbulence of the new ground."""
    return np.asarray(np.clip((log_inner - np.log(height)) / np.log(10), 0, 1))


def equilibrium(layer: BoundaryLayer, height: Array) -> Flow:
    z = np.maximum(height, 3 * layer.roughness_length)
    return Flow(layer.mean_speed(z), layer.turbulence_intensity(z))


def fetch_factor(near: BoundaryLayer, far: BoundaryLayer, distance: Array) -> Array:
    """Kx."""
    step = np.log(near.roughness_length / np.asarray(far.roughness_length))
    rossby = near.friction_velocity / (near.coriolis * near.roughness_length)
    x = np.log10(distance)
    to_rough, to_smooth = (
        np.maximum(np.polyval(weights, np.minimum(x, limit)), 0)
        for limit, weights in (TO_ROUGH, TO_SMOOTH)
    )
    rougher = 1 + 0.67 * (np.abs(step) / rossby**0.23) ** 0.85 * to_rough
    smoother = np.maximum(1 - 0.41 * np.abs(step) / rossby**0.14 * to_smooth, 0)
    return np.asarray(np.where(step > 0, rougher, smoother))


def log_inner_height(near: BoundaryLayer, far: BoundaryLayer, factor: Array) -> Array:
    """Where the two logarithmic profiles cross."""
    inner, outer = factor * near.friction_velocity, far.friction_velocity
    weighted = inner * np.log(near.roughness_length) - outer * np.log(far.roughness_length)
    return np.asarray(weighted / (inner - outer))
