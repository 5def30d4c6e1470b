"""Telling which column of a table holds the speeds, and which the years."""

import re
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from math import gcd

from windlex._base.errors import CaseError, printable, quoted, refusal, unknown
from windlex._files.cell_text import NUMBER
from windlex._files.maxima.dates import calendar_year
from windlex._files.maxima.spellings import unit_named, units_in, without_units
from windlex._files.tables import Block, Cells, Table, listed, plain_cell
from windlex._model.annual_maxima import is_counter

_YEAR_WORDS = (
    "год 年 年份 year years yr yyyy yy season winter jahr jaar année annee año ano anno år rok"
)
DATE_WORDS = "date datum fecha time timestamp datetime"
MONTH_WORDS = "month mon mo mm mn monat mois mes maand"
DAY_WORDS = "day dd dy da tag jour dia día dag"
HOUR_WORDS = "hour hh hr hhmm hrmn minute min mm mn mi time zeit stunde heure hora uur utc lst"
_STATION_WORDS = "id station stations stn"
_DIRECTION_WORDS = (
    "dir direction wd wdir winddir dd drct deg degree degrees bearing azimuth sector richtung "
    "windrichtung dirección"
)
_OTHER_WORDS = (
    "day hour id no nr number index row rank count station stn height elevation lat latitude lon "
    "longitude temp temperature pressure rain flag quality note notes remark remarks comment"
)
_SPEED_WORDS = "speed speeds windspeed gust gusts velocity"
_SAMPLE = 500
_SHORT_DATE = re.compile(r"(?:[^\W\d]{3}[-. ]|\d\d?([-/.])\w{1,3}\1)\d\d(?: [\d:]+)?")


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    header: str
    written: Cells
    about: str
    """What the titles and comments say of it."""

    @cached_property
    def cells(self) -> tuple[str, ...]:
        """Those that are not empty or, of a long column, some from all along it."""
        given = self.written.drop_null()
        # A stride with no factor in common with a day's hours meets every hour.
        stride = next(n for n in count(len(given) // _SAMPLE + 1) if gcd(n, 24) == 1)
        sample = given[::stride].to_pylist()
        return tuple(filter(None, map(plain_cell, sample)))

    @property
    def name(self) -> str:
        return self.header or str(self.index + 1)

    @property
    def text(self) -> str:
        """The header with its words apart, also if it is written as maxSpeedMph."""
        return re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", self.header)

    @cached_property
    def numbers(self) -> list[float]:
        # A comma can only mark decimals: as a thousands separator it would give no speed.
        found = (re.fullmatch(rf"({NUMBER})\s*(.*)", cell[:100]) for cell in self.cells)
        return [
            float(m[1].replace(",", ".")) for m in found if m and (not m[2] or unit_named(m[2]))
        ]

    def fault(self, number: int | None, description: str) -> CaseError:
        """In the row of that number, or else in the whole column."""
        place = f"row {number}, " if number else ""
        return refusal("", f"{place}column {self.shown}: {description}")

    @property
    def shown(self) -> str:
        return quoted(self.header) if self.header else self.name

    def says(self, words: str) -> bool:
        return not set(words.split()).isdisjoint(re.findall(r"[^\W\d_]+", self.text.lower()))

    def says_only(self, words: str) -> bool:
        found = re.findall(r"[^\W_]+", re.sub(r"[(\[].*", "", self.text).lower())
        return bool(found) and set(found) <= set(words.split())

    def says_speed(self) -> bool:
        return self.says(_SPEED_WORDS) or bool(units_in(f"{self.text} | {self.about}"))

    def holds_years(self) -> bool:
        return 2 * sum(calendar_year(cell) is not None for cell in self.cells) > len(self.cells)

    def says_direction(self) -> bool:
        is_speed = units_in(self.text) or self.says("speed")
        return not is_speed and (self.says(_DIRECTION_WORDS) or "°" in self.header)

    def holds_directions(self) -> bool:
        if self.says_direction():
            return True
        numbers = self.numbers
        if self.says_speed() or not numbers or not 180 < max(numbers) <= 360:
            return False
        return statistics.median(numbers) > 200 or all(each % 10 == 0 for each in numbers)


def columns_of(table: Table, block: Block) -> list[Column]:
    pairs = enumerate(zip(table.names, block.columns, strict=True))
    columns = [Column(x, name, cells, _about(x, name, table.prose)) for x, (name, cells) in pairs]
    years = year_column(columns)
    if years and not years.header and len(set(years.cells)) < len(years.cells) / 2:
        # Without a header, the month, the day and the hour follow a year that repeats.
        following = columns[years.index + 1 : -1]
        for column, (name, most) in zip(
            following, (("month", 12), ("day", 31), ("hour", 24)), strict=False
        ):
            if not all(each.isdecimal() and int(each) <= most for each in column.cells):
                break
            columns[column.index] = Column(column.index, name, column.written, column.about)
    return columns


def _about(index: int, name: str, prose: Sequence[str]) -> str:
    """As in "FXX = largest gust (in 0.1 m/s)" or "Column 1: fastest mile, mph"."""
    names = rf"(?:col(?:umn)?\.? ?{index + 1}{f'|{re.escape(name)}' * bool(name)})"
    start = re.compile(rf"(?:(?:^|[.;,]\s+){names}(?![\w-])|(?<![\w-]){names}\s*[:=])(.*)", re.I)
    found = (match[1] for line in prose if (match := start.search(line)))
    # It ends where the next column's description begins.
    return " | ".join(re.split(r"[.;,]\s+\w+\s*[:=]\s", each)[0] for each in found)


def year_column(columns: Sequence[Column]) -> Column | None:
    """Years are preferred to dates, since two winters' storms can fall in one calendar year."""
    others = [each for each in columns if each.cells and not each.says_speed()]
    dated = [each for each in columns if each.holds_years() and not each.says(_STATION_WORDS)]
    ranked = (
        *(each for each in others if each.says(_YEAR_WORDS)),
        *(each for each in dated if all(len(cell) == 4 for cell in each.cells)),
        *dated,
        *(each for each in others if each.says(DATE_WORDS)),
        *(each for each in others if all(map(_SHORT_DATE.fullmatch, each.cells))),
    )
    return next(iter(ranked), None)


def _why_not_speeds(column: Column, is_chosen: bool = False) -> str | None:
    """Numbers that only look like directions do not overrule the user."""
    if column.holds_years() or (column.says(_YEAR_WORDS) and not column.says_speed()):
        return "years"
    is_direction = column.says_direction() if is_chosen else column.holds_directions()
    return "directions" if is_direction else None


def only_candidate(columns: Sequence[Column]) -> Column:
    def is_candidate(column: Column) -> bool:
        if _why_not_speeds(column):
            return False
        if column.says_speed():
            return not (column.says(DATE_WORDS) and not column.numbers)
        other = column.says_only(
            f"{DATE_WORDS} {MONTH_WORDS} {DAY_WORDS} {HOUR_WORDS} {_OTHER_WORDS}"
        )
        return len(set(column.numbers)) > 1 and not other and not is_counter(column.numbers)

    found = [column for column in columns if is_candidate(column)]
    found = [column for column in found if len(set(column.numbers)) > 1] or found
    if len(found) > 1:
        names = listed((each.shown for each in found), "or", len(found))
        raise refusal("column", f"choose the column of speeds; it could be {names}")
    if not found:
        seen = listed(f"{printable(each.name)} ({_content(each)})" for each in columns)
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
        return re.sub(r"[\W_]+", "", without_units(name)).casefold()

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
    if content := _why_not_speeds(found[0], is_chosen=True):
        raise refusal("column", f"{quoted(found[0].name)} holds {content}, not speeds")
    return found[0]
