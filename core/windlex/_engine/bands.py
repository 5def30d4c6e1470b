"""A load as the force and the moment of each storey."""

from typing import NamedTuple

import numpy as np

from windlex._base.arrays import Array


class Bands(NamedTuple):
    """Of shape (storeys, n): each storey's load, and its moment about the ground."""

    force: Array
    moment: Array

    def on_floors(self, levels: Array) -> Array:
        """At the top of each storey, shared by the lever rule, which keeps every moment exact.

        The rest of the lowest storey's load goes straight to the ground.
        """
        rise = np.diff(levels, axis=0)
        upward = np.where(rise > 0, (self.moment - self.force * levels[:-1]) / rise, 0)
        downward = self.force - upward
        return np.asarray(upward + np.concatenate([downward[1:], np.zeros_like(downward[:1])]))

    def at_each_level(self, levels: Array) -> tuple[Array, Array]:
        """The shear and the overturning moment at the bottom of each storey."""
        shear, above = (np.cumsum(each[::-1], axis=0)[::-1] for each in self)
        return shear, above - shear * levels[:-1]
