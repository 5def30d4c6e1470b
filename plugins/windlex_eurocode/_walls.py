"""The pressures on a rectangular building in EN 1991-1-4, before the structural factor."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, Mask, Option, Options, Report, Walls, WindField
from windlex_eurocode._force_coefficient import rectangular_force_coefficient

# fmt: off
_SLENDERNESS = (0.25, 1,    5)    # h / d
_WINDWARD =    (0.7,  0.8,  0.8)  # Table 7.1, zone D
_LEEWARD =     (0.3,  0.5,  0.7)  # zone E
_CORRELATION = (0.85, 0.85, 1)    # 7.2.2(3)
# fmt: on
_SUCTIONS = tuple(-each for each in _LEEWARD)

OPTIONS: dict[str, Option | None] = {
    "force_method": Option(
        description="'walls' takes Table 7.1, and 'coefficient' the force coefficient of 7.6. "
        "'auto' takes the first up to a height of 5 times the depth, where the table ends.",
        choices=("auto", "walls", "coefficient"),
        default="auto",
    ),
}


class Pressures(NamedTuple):
    coefficient: Array
    walls: Walls
    breaks: tuple[Array, ...]
    working: Callable[[Array], str]
    """It traces the net pressure at some heights, and returns its formula."""


def pressures(
    building: Buildings, wind: WindField, z_n: Array | None, options: Options, report: Report
) -> Pressures:
    """`z_n` is the least reference height beside a tall neighbour."""
    h, b = building.height, building.width
    whole, windward, leeward = _coefficients(building, options, report)

    def pressure(z_e: Array) -> Array:
        return wind.peak_pressure(z_e if z_n is None else np.fmax(z_e, z_n))

    def on_strips(z: Array) -> Array:
        return pressure(physics.strip_height(building, z))

    at_roof = pressure(h)
    walls = Walls(
        lambda z: windward * on_strips(z),
        lambda z: leeward * (np.where(whole, on_strips(z), at_roof) if whole.any() else at_roof),
    )

    def traced(symbol: str, wall: str, z_e: Array, formula: str) -> None:
        if z_n is not None:
            z_e, formula = np.fmax(z_e, z_n), f"max({formula}, zn)"
        source = "7.2.2(1), Figure 7.4" + ("" if z_n is None else ", and A.4")
        report.trace(symbol, f"reference height{wall}", z_e, source, "m", formula=formula)
        wind.trace("peak_pressure", z_e, symbol, report)

    def shared(z: Array, formula: str) -> None:
        meaning, share = "windward wall's share of the load", walls.windward(z) / walls.net(z)
        report.trace("s_w", meaning, share, "for the load cases of 7.1.2", formula=formula)

    def working(z: Array) -> str:
        strips = "min(b, h) if z <= b else h if z >= h - b else z"
        traced("ze", " of the strip", physics.strip_height(building, z), strips)
        if whole.all():
            slenderness = h / building.depth
            for zone, side, row in (("D", "windward", _WINDWARD), ("E", "leeward", _SUCTIONS)):
                table = f"Table 7.1, zone {zone}"
                source = report.between(table, "h/d", slenderness, _SLENDERNESS, row)
                meaning = f"{side} coefficient, only to share the load"
                value = np.interp(slenderness, _SLENDERNESS, row)
                report.trace(f"cpe,{zone}", meaning, value, source)
            shared(z, "cpe_D / (cpe_D - cpe_E)")
            return "cf * q_peak_ze"
        if z_n is None:
            wind.trace("peak_pressure", h, "h", report)
        else:
            traced("zl", " of the leeward wall", h, "h")
        net = f"(Cp_w * q_peak_ze - Cp_l * q_peak_{'h' if z_n is None else 'zl'})"
        shared(z, f"Cp_w * q_peak_ze / {net}")
        return net if building.drag_given.all() else f"corr * {net}"

    kinks = () if z_n is None else (np.fmax(z_n, 0),)
    return Pressures(windward + leeward, walls, (b, h - b, *kinks), working)


def _coefficients(
    building: Buildings, options: Options, report: Report
) -> tuple[Mask, Array, Array]:
    """The cases that take one force coefficient for the whole section, and each wall's part."""
    slenderness, own = building.height / building.depth, ~building.drag_given
    beyond = physics.exceeds(slenderness, _SLENDERNESS[-1])
    automatic = options.chosen("force_method", "auto")
    whole = options.chosen("force_method", "coefficient") | automatic & beyond
    by_walls, by_coefficient = report.only(own & ~whole), report.only(own & whole)

    front, back = (np.interp(slenderness, _SLENDERNESS, row) for row in (_WINDWARD, _LEEWARD))
    physics.trace_building(building, report, width="b", depth="d")
    report.trace("h/d", "height over depth", slenderness, "7.2.2", formula="h / d")
    zone_d = report.between("Table 7.1, zone D", "h/d", slenderness, _SLENDERNESS, _WINDWARD)
    zone_e = report.between("Table 7.1, zone E", "h/d", slenderness, _SLENDERNESS, _SUCTIONS)
    windward, leeward = physics.face_coefficients(
        building, front, back, report.only(~whole), share_drag=True, sources=(zone_d, zone_e)
    )
    correlation = np.interp(slenderness, _SLENDERNESS, _CORRELATION)
    c_f = rectangular_force_coefficient(building, by_coefficient)
    scale = np.where(own, np.where(whole, c_f / (front + back), correlation), 1)
    windward, leeward = scale * windward, scale * leeward

    by_walls.outside_range("Table 7.1 ends at a height of 5 times the depth.", beyond)
    by_coefficient.outside_range(
        "7.2.2(2) offers a building the force coefficient only above 5 times its depth.", ~beyond
    )
    report.cite("force_method", where=automatic & beyond)
    by_coefficient.notice(
        "force_method",
        "Above a height of 5 times the depth the load comes from the force coefficient, as "
        "7.2.2(2) allows. On a narrow face that can be a third or more below the load from the "
        "walls' pressures. The option force_method chooses.",
        automatic,
    )
    by_coefficient.notice(
        "plate_like_plan",
        "The depth is below 0.2 of the width. By 7.6(3), wind at an angle can then raise the force "
        "coefficient by up to 25 %, which these loads do not include.",
        physics.exceeds(0.2, building.depth / building.width),
    )
    report.notice(
        "pressure_split",
        "The load comes from the force coefficient, which the standard does not divide between the "
        "walls. Windward and leeward pressures share it in the proportion of Table 7.1.",
        whole,
    )
    if report.tracing:
        source = report.between("7.2.2(3)", "h/d", slenderness, _SLENDERNESS[1:], _CORRELATION[1:])
        by_walls.trace("corr", "factor for lack of correlation", correlation, source)
        line = "cf", "force coefficient", windward + leeward
        by_walls.trace(*line, "7.2.2, zones D and E", formula="corr * (Cp_w - Cp_l)")
        by_coefficient.trace("cf", "force coefficient", c_f, "Eq. 7.9", formula="cf_0 * psi_lambda")
        report.trace(*line, "building.drag_coefficient", where=~own)
        trace, formula = report.only(whole).trace, "cf * cpe_D / (cpe_D - cpe_E)"
        trace("cpe,D", "windward pressure coefficient", front, zone_d)
        trace("cpe,E", "leeward pressure coefficient", -back, zone_e)
        meaning = "the windward wall's part of cf, for the torsional load case"
        trace("cf,w", meaning, windward, "in the proportion of Table 7.1", formula=formula)
    return whole, windward, leeward
