"""One standard's working, part by part, with both directions side by side."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from windlex import Result, TraceStep
from windlex._model import PARTS
from windlex_report._tables.comparison import BASIC_SPEED, SECTIONS
from windlex_report._tables.display_units import UNITS
from windlex_report._tables.loads import MOTIONS
from windlex_report._tables.wording import ABSENT, figure

_TITLES = {
    "wind": "Wind",
    **MOTIONS,
    "combination": "Along and across combined",
    "load_cases": "Load cases",
}
_QUANTITIES = [BASIC_SPEED, *(each for section in SECTIONS.values() for each in section)]
# Those that the comparison labels only through the row above.
_LABELS = {"gust_loading_factor": "Gust factor on the 1 h mean"}


class Line(NamedTuple):
    step: TraceStep
    cells: list[str]
    """Its value in each direction."""


class Part(NamedTuple):
    name: str
    title: str
    lines: list[Line]
    outcomes: list[tuple[str, str]]
    """The numbers that it gives to the comparison, each with its label."""


def part_of(key: str) -> str:
    """The part of the working that a key of a result's values comes from."""
    return PARTS[key] if PARTS[key] in _TITLES else "wind"


def working_parts(results: Sequence[Result], system: str) -> list[Part]:
    """`results` are one standard's: one, or one for each direction."""
    parts = []
    for name in dict.fromkeys([*_TITLES, *(step.part for each in results for step in each.trace)]):
        steps = [[step for step in each.trace if step.part == name] for each in results]
        lines, outcomes = list(_aligned(steps)), list(_outcomes(name, results, system))
        if lines or outcomes:
            parts.append(Part(name, _TITLES.get(name, name), lines, outcomes))
    return parts


def _aligned(steps: Sequence[list[TraceStep]]) -> Iterator[Line]:
    if len(steps) == 1:
        yield from (Line(step, [figure(step.value)]) for step in steps[0])
        return
    x, y = steps
    a, b = [[(s.symbol, s.meaning, s.unit, s.source) for s in own] for own in steps]
    for kind, x0, x1, y0, y1 in SequenceMatcher(None, a, b, autojunk=False).get_opcodes():
        if kind == "equal":
            for first, second in zip(x[x0:x1], y[y0:y1], strict=True):
                yield Line(first, [figure(first.value), figure(second.value)])
        else:
            yield from (Line(step, [figure(step.value), ABSENT]) for step in x[x0:x1])
            yield from (Line(step, [ABSENT, figure(step.value)]) for step in y[y0:y1])


def _outcomes(part: str, results: Sequence[Result], system: str) -> Iterator[tuple[str, str]]:
    for key, label, kind, _ in _QUANTITIES:
        values = [each.values.get(key) for each in results]
        if part_of(key) == part and any(value is not None for value in values):
            unit, size = UNITS[system][kind]
            cells = [ABSENT if value is None else figure(value / size) for value in values]
            yield _LABELS.get(key, label), f"{' / '.join(dict.fromkeys(cells))} {unit}".rstrip()
