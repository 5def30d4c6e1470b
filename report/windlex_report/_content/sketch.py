"""The building in elevation and in plan, with its dimensions, its axes and the wind."""

import math
from collections.abc import Iterator
from itertools import accumulate

from windlex import Building, Case
from windlex_report._content.blocks import Sketch
from windlex_report._content.inputs import measure

# In points. Each view is drawn to its own scale, within its box.
_WIDTH, _HEIGHT, _GROUND = 250, 156, 122
_INK, _WIND, _FILL = "#222", "#1a4f8b", "#e9ecef"
_THINNEST = 3


def sketch(case: Case, system: str) -> Sketch:
    assert case.building
    marks = [*_elevation(case.building, system), *_plan(case, case.building, system)]
    return Sketch(
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="The building and the wind" '
        'font-family="DejaVu Sans, Verdana, Arial, sans-serif" font-size="6.8" '
        f'text-anchor="middle">{"".join(marks)}</svg>'
    )


def _elevation(building: Building, system: str) -> Iterator[str]:
    scale = min(104 / building.height, 52 / building.depth)
    wide, high = (max(each * scale, _THINNEST) for each in (building.depth, building.height))
    left, top = 62 - wide / 2, _GROUND - high
    yield _box(left, top, wide, high)
    rises = building.storey_heights or [1.0] * (building.storeys or 1)
    if high / len(rises) > 1.5:
        for level in accumulate(rises[:-1]):
            y = _GROUND - high * level / sum(rises)
            yield _line(left, y, left + wide, y, "#999", 0.25)
    yield _line(4, _GROUND, 116, _GROUND, width=1)
    for share in (0.2, 0.45, 0.7, 0.95) if high > 30 else (0.6,):
        y = _GROUND - high * share
        yield _arrow(left - 4 - 24 * share**0.4, y, left - 4, y, _WIND)
    yield _text(left - 17, top - 3, "Wind x", _WIND)
    yield _arrow(62, top, 62, top - 14) + _text(68, top - 9, "z")
    yield _upright(left + wide + 9, top, _GROUND, measure(building.height, "length", system))
    yield _level(left, left + wide, _GROUND + 7, measure(building.depth, "length", system))
    yield _text(62, _HEIGHT - 3, "Elevation")


def _plan(case: Case, building: Building, system: str) -> Iterator[str]:
    scale = min(62 / building.width, 52 / building.depth)
    wide, high = (max(each * scale, _THINNEST) for each in (building.depth, building.width))
    x, y = 190, 68
    left, right, top, bottom = x - wide / 2, x + wide / 2, y - high / 2, y + high / 2
    yield _box(left, top, wide, high)
    yield _arrow(x, y, x + 15, y) + _text(x + 14, y + 9, "x")
    yield _arrow(x, y, x, y - 15) + _text(x + 6, y - 11, "y")
    yield _arrow(left - 32, y, left - 4, y, _WIND) + _text(left - 19, y - 5, "Wind x", _WIND)
    if case.both_directions:
        yield _arrow(x, bottom + 28, x, bottom + 4, _WIND) + _text(x, bottom + 37, "Wind y", _WIND)
    width, depth = (measure(each, "length", system) for each in (building.width, building.depth))
    yield _upright(max(right, x + 14) + 9, top, bottom, width)
    yield _level(left, right, min(top, y - 14) - 7, depth, -4)
    yield _text(x, _HEIGHT - 3, "Plan, to its own scale")


def _box(x: float, y: float, wide: float, high: float) -> str:
    size = f'x="{x:.1f}" y="{y:.1f}" width="{wide:.1f}" height="{high:.1f}"'
    return f'<rect {size} fill="{_FILL}" stroke="{_INK}" stroke-width="0.8"/>'


def _line(x0: float, y0: float, x1: float, y1: float, ink: str = _INK, width: float = 0.4) -> str:
    return f'<path d="M{x0:.1f} {y0:.1f}L{x1:.1f} {y1:.1f}" stroke="{ink}" stroke-width="{width}"/>'


def _arrow(x0: float, y0: float, x1: float, y1: float, ink: str = _INK) -> str:
    turn = math.degrees(math.atan2(y1 - y0, x1 - x0))
    place = f"translate({x1:.1f} {y1:.1f}) rotate({turn:.0f})"
    head = f'<path d="M1 0L-4 -1.8V1.8Z" transform="{place}" fill="{ink}"/>'
    return _line(x0, y0, x1, y1, ink, 0.7) + head


def _text(x: float, y: float, words: str, ink: str = _INK, turn: int = 0) -> str:
    place = f"translate({x:.1f} {y:.1f}) rotate({turn})"
    return f'<text transform="{place}" fill="{ink}">{words}</text>'


def _dimension(x0: float, y0: float, x1: float, y1: float) -> str:
    ticks = (_line(x - 2, y + 2, x + 2, y - 2, width=0.7) for x, y in ((x0, y0), (x1, y1)))
    return _line(x0, y0, x1, y1) + "".join(ticks)


def _upright(x: float, top: float, bottom: float, words: str) -> str:
    middle = min((top + bottom) / 2, _GROUND - 18)
    return _dimension(x, top, x, bottom) + _text(x + 9, middle, words, turn=-90)


def _level(left: float, right: float, y: float, words: str, below: float = 10) -> str:
    return _dimension(left, y, right, y) + _text((left + right) / 2, y + below, words)
