"""Which columns hold the moments and the times, and in what units."""

import re
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from typing import NamedTuple, get_args

from windlex._base.errors import printable, quoted, refusal, unknown
from windlex._files.tables import listed
from windlex._model.force_record import MOMENT, Direction

DIRECTIONS: tuple[str, ...] = get_args(Direction)
TIME_UNITS = {"s": 1.0, "sec": 1.0, "seconds": 1.0, "ms": 1e-3}
_BRACKETS = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")
_OWN_NAME = re.compile(r"(along|across|torsion|time)(?:[-_ ]?wind)?(?:[\s_/,:]+(.*))?", re.I)
_TIME = re.compile(r"t|x_value|(?:.*[-_ :])?(?:time|zeit|temps|tiempo)|seconds|时间|時間", re.I)


class Column(NamedTuple):
    position: int
    header: str
    name: str
    """Without its unit."""
    unit: str
    """As it is written, if it is."""
    plus: tuple["Column", ...] = ()
    """Those that the user adds to it."""

    @property
    def shown(self) -> str:
        own = quoted(self.header) if self.header else str(self.position + 1)
        return " + ".join([own, *(each.shown for each in self.plus)])


def unit_among(unit: str, factors: Mapping[str, float]) -> str | None:
    def plain(text: str) -> str:
        bare = re.sub(r"[-\s._*·⋅•]", "", text.lower())
        return re.sub(r"^(in|ft)lbf?$|^lb(in|ft)$", r"lbf\1\2", bare)

    return next((name for name in factors if plain(name) == plain(unit)), None)


def is_unit(word: str) -> bool:
    return unit_among(word.strip("()[]"), MOMENT.factors | TIME_UNITS) is not None


def chosen(names: Sequence[str], wanted: Mapping[str, str]) -> dict[str, Column]:
    """By direction, and "time". `wanted` has the user's names or positions for some of them."""
    columns = [_column(x, header) for x, header in enumerate(names)]
    found = {role: _named(columns, role, name) for role, name in wanted.items()}
    for role, column in found.items():
        if (first := next(r for r, each in found.items() if each == column)) != role:
            raise refusal(role, f"column {column.shown} is also given for {first}")
    rest = [each for each in columns if each not in found.values()]
    for role in (each for each in (*DIRECTIONS, "time") if each not in found):
        fitting = [each for each in rest if each.name.lower() == role]
        if role == "time" and not fitting:
            fitting = [each for each in rest if _TIME.fullmatch(each.name)]
        if len(fitting) > 1:
            both = listed(each.shown for each in fitting)
            raise refusal(role, f"two columns could hold it, {both}; choose one by its position")
        if fitting:
            found[role] = fitting[0]
    if not wanted.keys() & DIRECTIONS:
        _check_no_slip([each for each in columns if each not in found.values()], found)
    if not found.keys() & DIRECTIONS:
        choices = listed(printable(each.header) or each.shown for each in columns)
        raise refusal(
            "",
            "no column is named along, across or torsion; give --along, --across or --torsion a "
            f"name or a position. The columns are {choices}",
        )
    return {role: found[role] for role in sorted(found, key=lambda role: found[role].position)}


def _column(position: int, header: str) -> Column:
    match = _BRACKETS.fullmatch(header)
    name, unit = (match[1], match[2]) if match else (header, "")
    if (own := _OWN_NAME.fullmatch(name)) and not (
        own[2] and (unit or own[1].lower() == "time") and not is_unit(own[2])
    ):
        name, unit = own[1], unit or own[2] or ""
    elif not unit and (last := re.fullmatch(r"(.+?)[\s_/,]+(\S+)", name)) and is_unit(last[2]):
        name, unit = last[1], last[2]
    return Column(position, header, name, unit.strip())


def _named(columns: Sequence[Column], role: str, wanted: str) -> Column:
    name = " ".join(wanted.split()).casefold()
    found = (
        [each for each in columns if each.header.casefold() == name != ""]
        or [each for each in columns if each.name.casefold() == name != ""]
        or [each for each in columns if str(each.position + 1) == name]
    )
    if not found and "+" in wanted and role != "time":
        first, *rest = (_named(columns, role, each) for each in wanted.split("+"))
        return first._replace(plus=tuple(rest))
    if not found:
        known = (printable(each.header) or each.shown for each in columns)
        raise refusal(role, unknown("column", wanted, known))
    if len(found) > 1:
        positions = " or ".join(str(each.position + 1) for each in found)
        raise refusal(role, f"{quoted(wanted)} fits several; give the position, {positions}")
    return found[0]


def _check_no_slip(others: Sequence[Column], found: Mapping[str, Column]) -> None:
    missing = [each for each in (*DIRECTIONS, "time") if each not in found]
    for column in others:
        if get_close_matches(column.name.lower()[:100], missing, 1, 0.75):
            raise refusal("", unknown("column", column.header, missing))
