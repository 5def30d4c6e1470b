"""How the walls share the load, and at which heights they take their pressures."""

from collections.abc import Callable

import numpy as np

from windlex._base.arrays import Array
from windlex._contract.hook_report import Report
from windlex._contract.inputs import Buildings
from windlex._contract.response import Walls


def face_coefficients(
    building: Buildings,
    windward: Array | float,
    leeward: Array | float,
    report: Report,
    *,
    share_drag: bool = False,
) -> tuple[Array, Array]:
    """A standard's windward pressure and leeward suction coefficients, both positive.

    They are traced, and cite the source ``"walls"``. With `share_drag`, the walls share a case's
    drag coefficient in their own proportion, so that each keeps its reference height. Without, it
    acts on the pressure at each height, which is to say on the windward face alone.
    """
    own = ~building.drag_given
    if share_drag and not building.at_each_height:
        scale = np.where(own, 1.0, building.drag_coefficient / (windward + leeward))
        front, back, source = scale * windward, scale * leeward, report.cite("walls")
        for where, origin in ((own, source), (~own, f"drag_coefficient, shared as in {source}")):
            report.trace("Cp,w", "windward pressure coefficient", front, origin, where=where)
            report.trace("Cp,l", "leeward pressure coefficient", -back, origin, where=where)
        return front, back
    report.notice(
        "drag_coefficient_given",
        "building.drag_coefficient acts on the pressure at each height. That can give less than "
        "walls of the same total, if the leeward one takes the pressure higher up.",
        ~own,
    )
    source = report.cite("walls", own)
    report.trace("Cp,w", "windward pressure coefficient", windward, source, where=own)
    report.trace("Cp,l", "leeward pressure coefficient", -leeward, source, where=own)
    return np.where(own, windward, building.drag_coefficient), np.where(own, leeward, 0.0)


def strip_height(building: Buildings, height: Array) -> Array:
    """The top of the part of a wall in which `height` lies, as European standards divide it.

    The lowest and the highest part are each as tall as the building is wide, and the strips between
    them are taken as infinitely thin.
    """
    if building.at_each_height:
        return height
    h, b = building.height, building.width
    return np.where(height <= b, np.minimum(b, h), np.where(height >= h - b, h, height))


class WallLoad:
    """The load per height G b (Cw q(z) + Cl q(h)): the leeward wall takes the roof's pressure.

    It serves as a response's `load`, and has its `walls`. Both coefficients are positive, and the
    gust factor must not depend on them.
    """

    def __init__(
        self,
        gust_factor: Array,
        building: Buildings,
        pressure: Callable[[Array], Array],
        windward: Array,
        leeward: Array,
    ) -> None:
        suction, width = leeward * pressure(building.height), gust_factor * building.width
        self.walls = Walls(lambda z: windward * pressure(z), lambda z: suction)
        self._pressure, self._width = pressure, width
        self._front, self._back = width * windward, width * suction

    def __call__(self, height: Array) -> Array:
        load = self._front * self._pressure(height)
        load += self._back
        return load

    def _uniform_moment(self, moment_of: Callable[[Callable[[Array], Array]], Array]) -> Array:
        """With a coefficient of 1 on the pressure at each height. For the core alone."""
        return self._width * moment_of(self._pressure)
