"""Telling which column of a table holds the speeds, which the years, and in what unit."""

import re
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from windlex._base.errors import printable, quoted, refusal, unknown
from windlex._files.delimited import NUMBER
from windlex._model.annual_maxima import YEARS, is_counter

_PER = r"(?:\s*/\s*|[ _.·*-]?(?:per[ _])?)"
_INVERSE = r"(?:\^?-1|⁻¹)?"
_UNIT_SPELLINGS = {
    "m/s": rf"mps|(?:m|met(?:re|er)s?){_PER}(?:s|sec|second){_INVERSE}",
    "km/h": rf"km?ph|(?:km|kilomet(?:re|er)s?){_PER}(?:h|hr|hour){_INVERSE}",
    "mph": rf"m\.?p\.?h\.?|(?:mi|miles?){_PER}(?:h|hr|hour){_INVERSE}",
    "ft/s": rf"fps|(?:ft|feet){_PER}(?:s|sec|second){_INVERSE}",
    "kn": r"kn|kts?|knots?|knoten|noeuds|nœuds|nudos",
}
# In "10 m s-1" the unit is m/s, but in "10 m speed" there is none.
_UNITS = {
    unit: re.compile(rf"(?<![^\W\d_])(?:{spellings})(?![^\W\d_])", re.I)
    for unit, spellings in _UNIT_SPELLINGS.items()
}

_YEAR_WORDS = "year years yr yyyy yy season winter jahr jaar année annee año ano anno år rok"
_DATE_WORDS = "date datum fecha time timestamp datetime"
MONTH_WORDS = "month mon mo mm monat mois mes"
_DIRECTION_WORDS = (
    "dir direction wd wdir winddir dd drct deg degree degrees bearing azimuth sector richtung "
    "windrichtung dirección"
)
_OTHER_WORDS = (
    "day hour id no nr number index row rank count station stn height elevation lat latitude lon "
    "longitude temp temperature pressure rain flag quality note notes remark remarks comment"
)
_SPEED_WORDS = "speed speeds windspeed gust gusts velocity"


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    cells: tuple[str, ...]
    """Those that are not empty."""

    @property
    def name(self) -> str:
        return self.header or str(self.index + 1)

    @property
    def text(self) -> str:
        """The header with its words apart, also if it is written as maxSpeedMph."""
        return re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", self.header)

    @property
    def numbers(self) -> list[float]:
        return [quantity[0] for quantity in map(quantity_in, self.cells) if quantity]

    def says(self, words: str) -> bool:
        return not set(words.split()).isdisjoint(re.findall(r"[^\W\d_]+", self.text.lower()))

    def says_only(self, words: str) -> bool:
        found = re.findall(r"[^\W_]+", re.sub(r"[(\[].*", "", self.text).lower())
        return bool(found) and set(found) <= set(words.split())

    def says_speed(self) -> bool:
        return self.says(_SPEED_WORDS) or bool(units_in(self.text))

    def holds_years(self) -> bool:
        return 2 * sum(calendar_year(cell) is not None for cell in self.cells) > len(self.cells)

    def holds_directions(self) -> bool:
        if units_in(self.text) or self.says("speed"):
            return False
        if self.says(_DIRECTION_WORDS) or "°" in self.header:
            return True
        numbers = self.numbers
        if self.says_speed() or not numbers or not 180 < max(numbers) <= 360:
            return False
        return statistics.median(numbers) > 200 or all(each % 10 == 0 for each in numbers)


def year_column(columns: Sequence[Column]) -> Column | None:
    """Years are preferred to dates, since two winters' storms can fall in one calendar year."""
    others = [each for each in columns if each.cells and not each.says_speed()]
    dated = [each for each in columns if each.holds_years()]
    ranked = (
        *(each for each in others if each.says(_YEAR_WORDS)),
        *(each for each in dated if all(len(cell) == 4 for cell in each.cells)),
        *dated,
        *(each for each in others if each.says(_DATE_WORDS)),
    )
    return next(iter(ranked), None)


def _why_not_speeds(column: Column) -> str | None:
    if column.holds_years() or (column.says(_YEAR_WORDS) and not column.says_speed()):
        return "years"
    return "directions" if column.holds_directions() else None


def only_candidate(columns: Sequence[Column]) -> Column:
    def is_candidate(column: Column) -> bool:
        if _why_not_speeds(column):
            return False
        if column.says_speed():
            return not (column.says(_DATE_WORDS) and not column.numbers)
        other = column.says_only(f"{_DATE_WORDS} {MONTH_WORDS} {_OTHER_WORDS}")
        return len(set(column.numbers)) > 1 and not other and not is_counter(column.numbers)

    found = [column for column in columns if is_candidate(column)]
    if len(found) > 1:
        raise refusal("column", f"choose the column of speeds; it could be {_listed(found)}")
    if not found:
        seen = ", ".join(f"{printable(each.name)} ({_content(each)})" for each in columns[:10])
        raise refusal("column", f"no column is known to hold speeds; the file has {seen}")
    return found[0]


def _content(column: Column) -> str:
    if not column.numbers:
        return _why_not_speeds(column) or "no numbers"
    if len(set(column.numbers)) == 1:
        return "no spread"
    return _why_not_speeds(column) or ("a counter" if is_counter(column.numbers) else "by its name")


def named_column(columns: Sequence[Column], wanted: str) -> Column:
    def bare(name: str) -> str:
        for pattern in _UNITS.values():
            name = pattern.sub("", name)
        return re.sub(r"[\W_]+", "", name).casefold()

    name = " ".join(wanted.split()).casefold()
    found = (
        [each for each in columns if each.header and each.header.casefold() == name]
        or [each for each in columns if str(each.index + 1) == name]
        or [each for each in columns if bare(each.header) == re.sub(r"[\W_]+", "", name) != ""]
    )
    if not found:
        raise refusal("column", unknown("column", wanted, (printable(c.name) for c in columns)))
    if len(found) > 1:
        positions = " or ".join(str(each.index + 1) for each in found)
        raise refusal("column", f"{quoted(wanted)} fits several; give the position, {positions}")
    if content := _why_not_speeds(found[0]):
        raise refusal("column", f"{quoted(found[0].name)} holds {content}, not speeds")
    return found[0]


def _listed(columns: Sequence[Column]) -> str:
    return " or ".join(quoted(each.header) if each.header else each.name for each in columns[:10])


def calendar_year(cell: str) -> int | None:
    """The year of 1961, 1,961, 1961/62, 196103 or a date that has it in full."""
    if re.fullmatch(r"[12][,' ]\d{3}|[12]\.\d{3}", cell):
        cell = cell[0] + cell[2:]
    if re.fullmatch(r"\d{1,3}[.,]\d+\D*", cell):
        return None
    found = re.findall(r"(?<!\d)(\d{4})(?:\d\d){0,4}(?!\d)", cell)
    return next((int(year) for year in found if int(year) in YEARS), None)


def unit_named(text: str) -> str | None:
    word = text.strip().strip("()[]").strip()
    return next((unit for unit, pattern in _UNITS.items() if pattern.fullmatch(word)), None)


def units_in(text: str) -> list[str]:
    return [unit for unit, pattern in _UNITS.items() if pattern.search(text)]


def quantity_in(cell: str) -> tuple[float, str | None] | None:
    # A comma can only mark decimals: as a thousands separator it would give no speed.
    match = re.fullmatch(rf"({NUMBER})\s*(.*)", cell) if len(cell) < 100 else None
    if not match or (match[2] and not unit_named(match[2])):
        return None
    return float(match[1].replace(",", ".")), unit_named(match[2])
