"""One standard's working, part by part, without the lines that would only repeat."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from windlex import Result, TraceStep
from windlex._base import name_of
from windlex._model import PARTS
from windlex_report._tables.comparison import BASIC_SPEED, SECTIONS
from windlex_report._tables.display_units import UNITS
from windlex_report._tables.loads import MOTIONS
from windlex_report._tables.wording import figure

_TITLES = {
    "wind": "Wind",
    **MOTIONS,
    "combination": "Along and across combined",
    "load_cases": "Load cases",
}
_QUANTITIES = [BASIC_SPEED, *(each for section in SECTIONS.values() for each in section)]
# They put the standards' gust factors on one footing, and no load rests on them.
_FOR_COMPARING = ("U_1h(h)", "M_1h", "M_peak", "G_1h", "gust_loading_factor")
# Those that the comparison labels only through the row above.
_LABELS = {"gust_loading_factor": "Gust factor on the 1 h mean"}


class Step(NamedTuple):
    step: TraceStep
    symbols: Mapping[str, str]
    """The symbol of the line that each of its inputs names."""


class Part(NamedTuple):
    direction: str | None
    name: str
    title: str
    steps: list[Step]
    outcomes: list[tuple[str, str]]
    """The numbers that it gives to the results, each with its label."""


def part_of(key: str) -> str:
    """The part of the working that a key of a result's values comes from."""
    return PARTS[key] if PARTS[key] in _TITLES else "wind"


def working_parts(results: Sequence[Result], system: str, *, compared: bool) -> Iterator[Part]:
    """`results` are one standard's: one, or one for each direction."""
    latest: dict[str, TraceStep] = {}
    hidden = () if compared else _FOR_COMPARING
    for result in results:
        # In the order of the trace, since a formula takes the latest line of each name.
        parts: dict[str, list[Step]] = {}
        for step in result.trace:
            own, name = parts.setdefault(step.part, []), name_of(step.symbol)
            line = step.model_copy(update={"part": ""})
            if step.symbol not in hidden and latest.get(name) != line:
                own.append(Step(step, {n: latest[n].symbol for n in step.inputs if n in latest}))
                latest[name] = line
        for name in dict.fromkeys([*parts, *_TITLES]):
            outcomes = list(_outcomes(name, result, system, hidden))
            if name in parts or outcomes:
                title = _TITLES.get(name, name[:1].upper() + name[1:].replace("_", " "))
                yield Part(result.direction, name, title, parts.get(name, []), outcomes)


def _outcomes(
    part: str, result: Result, system: str, hidden: Sequence[str]
) -> Iterator[tuple[str, str]]:
    for key, label, kind, _ in _QUANTITIES:
        if part_of(key) == part and key in result.values and key not in hidden:
            unit, size = UNITS[system][kind]
            yield _LABELS.get(key, label), f"{figure(result.values[key] / size)} {unit}".rstrip()
