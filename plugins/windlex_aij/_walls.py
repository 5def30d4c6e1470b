"""The mean pressures on the walls of a tall building."""

from collections.abc import Callable

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, Report, Walls, WindField

_SOURCE = "A6.2.2 of 2004"


def wall_pressures(
    building: Buildings, wind: WindField, report: Report, *, share_drag: bool
) -> tuple[Walls, Array, Array, Callable[[Array], str]]:
    """With the force coefficient at the roof, the height above which kZ is constant, and the
    working of the net pressure, which needs the line qH.

    The coefficients are on qH, so a hill counts only at the roof. Without `share_drag`, a case's
    drag coefficient acts on the pressure at each height.
    """
    h = building.height
    local = building.drag_given & (building.at_each_height or not share_drag)
    stagnation = np.where(local, h, 0.8 * h)
    q_h, at_roof = wind.mean_pressure(h), wind.topographic_multiplier(h)

    def profile(z: Array) -> Array:
        """qH kZ."""
        held = np.minimum(z, stagnation)
        hill = np.where(local, 1, at_roof / wind.topographic_multiplier(held))
        return np.asarray(wind.mean_pressure(held) * hill**2)

    def trace_k_z(symbol: str, meaning: str, held: Array, at: str) -> None:
        wind.trace("mean_pressure", held, at, report)
        formula = f"q_mean_{at} / qH"
        if (wind.topographic_multiplier(held) != at_roof).any():
            wind.trace("topographic_multiplier", h, "h", report)
            wind.trace("topographic_multiplier", held, at, report)
            formula += f" * (M_h / M_{at})**2"
        report.trace(symbol, meaning, profile(held) / q_h, _SOURCE, formula=formula)

    def working(z: Array) -> str:
        if local.all():
            wind.trace("mean_pressure", z, "z", report)
            return "q_mean_z * Cp_w"
        held, words = np.minimum(z, stagnation), "height that sets the windward pressure"
        report.trace("Zk", words, held, _SOURCE, "m", formula="min(z, Zs)")
        trace_k_z("kZ", "factor for the pressure's profile", held, "Zk")
        formula = "Cp_w * kZ / kH - Cp_l"
        report.trace("CD(z)", "force coefficient", walls.net(z) / q_h, _SOURCE, formula=formula)
        return "qH * CD_z"

    k_top = profile(h) / q_h
    if report.tracing and not local.all():
        words = "height above which the windward pressure is constant"
        report.trace("Zs", words, stagnation, _SOURCE, "m", formula="0.8 * h")
        trace_k_z("kH", "factor for the pressure's profile, from there up", stagnation, "Zs")
    own_leeward = np.where(physics.exceeds(building.depth, building.width), 0.35, 0.5)
    deep = report.tracing and (own_leeward == 0.35).all()
    windward, leeward = physics.face_coefficients(
        building,
        0.8 * k_top,
        own_leeward,
        report,
        share_drag=share_drag,
        formulas=("0.8 * kH", None),
        sources=(None, f"{_SOURCE}, for a plan {'' if deep else 'no '}deeper than wide"),
    )
    walls = Walls(lambda z: windward / k_top * profile(z), lambda z: leeward * q_h)
    return walls, windward + leeward, stagnation, working
