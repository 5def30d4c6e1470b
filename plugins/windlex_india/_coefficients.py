"""The force coefficient of a rectangular clad building, and the pressures on its walls."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, Mask, Report

# Fig. 4, model-read from the same chart in the edition's draft. a is the depth and b the width.
# From h/b = 1 the readings begin at a/b = 0.5, and the first column repeats them.
# fmt: off
_DEPTHS =  (0,    0.5,  1,   1.5,  2,    2.5,  3)  # a/b
_FORCE = {  # by h/b
    1 / 4: (1.15, 1.18, 1.2, 1.18, 1.1,  1.05, 1.0),
    1 / 2: (1.15, 1.18, 1.2, 1.05, 0.98, 0.93, 0.91),
    1:     (1.2,  1.2,  1.1, 1.0,  1.0,  1.0,  1.0),
    3:     (1.3,  1.3,  1.2, 1.1,  1.0,  1.0,  1.0),
    5:     (1.5,  1.5,  1.4, 1.2,  1.1,  1.0,  1.0),
    10:    (1.9,  1.9,  1.6, 1.4,  1.2,  1.1,  1.0),
    20:    (2.3,  2.3,  1.8, 1.5,  1.3,  1.2,  1.1),
}

# Table 5: windward pressure and leeward suction. l and w are the longer and the shorter side.
_WALLS = np.array((
    # l/w up to 1.5               l/w above 1.5
    # long face    short face     long face    short face
    (((0.7, 0.2),  (0.7, 0.2)),  ((0.7, 0.25), (0.7, 0.1))),  # h/w up to 0.5
    (((0.7, 0.25), (0.7, 0.25)), ((0.7, 0.3),  (0.7, 0.1))),  # to 1.5
    (((0.8, 0.25), (0.8, 0.25)), ((0.7, 0.4),  (0.8, 0.1))),  # below 6
))
_SLENDER_PLANS = (1,    1.5,  2)  # l/w, from h/w = 6
_SLENDER_WALLS = (
                ((0.95, 0.95, 0.85), (1.25, 1.85, 0.75)),  # long face
                ((0.95, 0.9,  0.85), (1.25, 0.85, 0.75)),  # short face
)
# fmt: on

_FIGURE = "7.4.2, Fig. 4"
_CHART = (
    "The readings of Fig. 4 cover heights of 1/4 to 20 times the width, and depths up to 3 times "
    "the width. Other shapes take the nearest."
)
_PLANS = "Table 5 covers plans up to 4:1, and up to 2:1 from a height of 6 times the shorter side."
LIMITS = (_CHART, _PLANS)


def force_and_walls(
    building: Buildings, by_walls: Mask, report: Report
) -> tuple[Array, Array, Array]:
    """Cf, and the coefficients of the windward and leeward walls, which share it in proportion.

    The cases `by_walls` take the sum of those two in place of the chart. The working has the
    lines b, d and h/w.
    """
    given = building.drag_given
    summed, charted = by_walls & ~given, ~by_walls & ~given
    front, back = _walls(building, summed, report)
    c_f = np.select(
        [given, summed],
        [building.drag_coefficient, front + back],
        _chart(building, report.only(charted)),
    )

    report.cite("force", charted)
    report.trace(
        "Cf", "force coefficient", c_f, "both walls together", "", summed, formula="Cp_w - Cp_l"
    )
    report.trace("Cf", "force coefficient", c_f, "building.drag_coefficient", where=given)
    return c_f, front, back


def _chart(building: Buildings, report: Report) -> Array:
    """Fig. 4."""
    tall, deep = building.height / building.width, building.depth / building.width
    heights, rows = zip(*_FORCE.items(), strict=True)
    beyond = physics.exceeds(heights[0], tall) | physics.exceeds(tall, heights[-1])
    report.outside_range(_CHART, beyond | physics.exceeds(deep, _DEPTHS[-1]))
    c_f = physics.interpolate(rows, heights, _DEPTHS, tall, deep)
    if not report.tracing:
        return c_f

    report.trace("h/b", "height over width", tall, _FIGURE, formula="h / b")
    report.trace("d/b", "depth over width, the figure's a/b", deep, _FIGURE, formula="d / b")
    on_curves = [np.interp(deep, _DEPTHS, row) for row in rows]
    after = min(max(int(np.searchsorted(heights, tall.item())), 1), len(heights) - 1)
    for number, at in enumerate((after - 1, after), 1):
        source = report.between(_FIGURE, "d/b", deep, _DEPTHS, rows[at])
        report.trace(f"Cf,{number}", f"its curve for h/b = {heights[at]:g}", on_curves[at], source)
    source = report.between(_FIGURE, "h/b", tall, heights, on_curves)
    report.trace("Cf", "force coefficient", c_f, source)
    return c_f


def _walls(building: Buildings, is_summed: Mask, report: Report) -> tuple[Array, Array]:
    """Table 5. Only the cases whose load is its sum hear of its limits."""
    sides = np.array([building.width, building.depth])
    plan, slenderness = sides.max(axis=0) / sides.min(axis=0), building.height / sides.min(axis=0)
    on_short_face = building.width < building.depth
    row = physics.exceeds(slenderness, 0.5).astype(int) + physics.exceeds(slenderness, 1.5)
    usual = _WALLS[row, physics.exceeds(plan, 1.5).astype(int), on_short_face.astype(int)].T
    long_face, short_face = (
        [np.interp(plan, _SLENDER_PLANS, each) for each in face] for face in _SLENDER_WALLS
    )
    slender = ~physics.exceeds(6, slenderness)
    front, back = np.where(slender, np.where(on_short_face, short_face, long_face), usual)

    summed = report.only(is_summed)
    summed.outside_range(_PLANS, physics.exceeds(plan, np.where(slender, 2, 4)))
    summed.notice(
        "wall_coefficients_summed",
        "From a height of 6 times the shorter side, Table 5's wall pressures add up to as much as "
        '2.8, far above the force coefficient of Fig. 4. The option static_coefficients = "force" '
        "takes that instead.",
        slender,
    )
    source = report.cite("walls")
    if report.tracing:
        report.trace(
            "l/w", "longer side over the shorter", plan, source, formula="max(b, d) / min(b, d)"
        )
        source += f", wind on the {'short' if on_short_face.all() else 'long'} face"
        if slender.all():
            pressures, suctions = _SLENDER_WALLS[on_short_face.item()]
            sources = [
                report.between(f"{source}, h/w from 6", "l/w", plan, _SLENDER_PLANS, entries)
                for entries in (pressures, np.negative(suctions))
            ]
        else:
            heights = ("up to 0.5", "0.5 to 1.5", "1.5 to 6")[row.item()]
            plans = "above 1.5" if physics.exceeds(plan, 1.5).all() else "up to 1.5"
            sources = [f"{source}, row for h/w {heights} and l/w {plans}"] * 2
        report.trace("Cp,w", "windward pressure coefficient", front, sources[0])
        report.trace("Cp,l", "leeward pressure coefficient", -back, sources[1])
    return front, back
