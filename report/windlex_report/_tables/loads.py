"""The rows of the tables of load cases, comfort and storeys."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from windlex import Result
from windlex._model import ComfortCheck
from windlex_report._tables.comparison import Quantity, Row
from windlex_report._tables.display_units import UNITS, with_unit
from windlex_report._tables.wording import ABSENT, figure

MOTIONS = {"along": "Along the wind", "across": "Across the wind", "torsion": "Torsion"}
CRITERIA = {"iso10137": "ISO 10137", "canadian": "Canadian", "chinese": "Chinese"}
COMFORT_NOTE = (
    "Peak accelerations at the roof. In brackets is the margin: negative exceeds the limit."
)
SHEAR, MOMENT = Quantity("shear", "Shear", "force"), Quantity("moment", "Moment", "moment")

_AT_THE_BASE = (
    Quantity("along_shear", "Along", "force"),
    Quantity("cross_shear", "Cross", "force"),
    Quantity("base_torque", "Torque", "moment"),
)
_BY_STOREY = (
    Quantity("force", "Force", "force"),
    SHEAR,
    MOMENT,
    Quantity("level_factor", "Level factor", "number"),
    Quantity("level_shear", "Level shear", "force"),
    Quantity("level_moment", "Level moment", "moment"),
    Quantity("across_force", "Across force", "force"),
    Quantity("torque", "Torque", "moment"),
)


class StoreyColumn(NamedTuple):
    label: str
    standard: str
    cells: list[str]
    """From the lowest storey up."""


def load_case_rows(results: Sequence[Result], system: str) -> list[list[str]]:
    """With their header."""
    header = (with_unit(each.label, each.kind, system) for each in _AT_THE_BASE)
    rows = [["Load cases at the base", *header]]
    for result in results:
        for case in result.load_cases:
            loads = (getattr(case, each.key) / UNITS[system][each.kind][1] for each in _AT_THE_BASE)
            rows.append([f"{result.standard} {case.name}", *map(figure, loads)])
    return rows


def comfort_rows(results: Sequence[Result]) -> Iterator[Row]:
    """A row's cells are the limit, and then each result's check. Its values are the margins."""
    _, size = UNITS["si"]["acceleration"]
    checks = {
        (check.criterion, check.return_period, check.direction, result.standard): check
        for result in results
        for check in result.comfort
    }

    def cell(check: ComfortCheck | None) -> str:
        if check is None:
            return ABSENT
        return f"{figure(check.acceleration / size, 3)} ({100 * check.margin:+.0f} %)"

    for criterion, years in dict.fromkeys(key[:2] for key in checks):
        yield Row(f"{CRITERIA.get(criterion, criterion)}, {years:g}-year wind")
        for motion in MOTIONS:
            found = [checks.get((criterion, years, motion, each.standard)) for each in results]
            if first := next(filter(None, found), None):
                cells = [figure(first.limit / size, 3), *map(cell, found)]
                margins = [each.margin if each else None for each in found]
                yield Row(motion, 1, cells, values=[None, *margins])


def storey_columns(results: Sequence[Result], system: str) -> Iterator[list[StoreyColumn]]:
    """For each quantity, a column for each standard that has it."""
    for key, label, kind, _ in _BY_STOREY:
        heading, size = with_unit(label, kind, system), UNITS[system][kind][1]
        columns = [
            StoreyColumn(heading, result.standard, [figure(value / size) for value in values])
            for result in results
            if (values := getattr(result.storeys, key, ()))
        ]
        if columns:
            yield columns
