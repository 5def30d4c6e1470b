"""The years, months and days in a column, however they are written."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from windlex._files.tables import Cells, pc, plain_cell
from windlex._model.annual_maxima import YEARS

Integers = NDArray[np.int64]
NO_YEAR = -1

_MONTHS = (
    "jan|ene|jän", "feb|fév|fev", "mar|mär|mrz|maa|mrt", "apr|avr|abr", "may|mai|mei", "jun|juin",
    "jul|juil", "aug|aoû|aou|ago", "sep|set", "oct|okt|out", "nov", "dec|dez|déc|dic",
)  # fmt: skip
_TIME = r"^(\d{8})\d{2,6}$|^(\d{5})\.\d+$|[T ]\d\d?:\d\d.*|^(\d{8})[T: ]\d+$"
_YEAR_FIRST = re.compile(r"\d{4}(?:(\d\d)(\d\d)?|[-/. 年]+(\w+?)(?:[-/. 月]+(\d\d?)?日?)?)")
_YEAR_LAST = re.compile(r"(?:(\w+)[-/. ]+)?(\w+)[-/., ]+(?:\d{4}|\d\d)")
_MOST_DATES = 200_000


def calendar_year(cell: str) -> int | None:
    """The year of 1961, 1,961, 1961/62, 196103 or a date that has it in full."""
    if re.fullmatch(r"[12][,' ]\d{3}|[12]\.\d{3}", cell):
        cell = cell[0] + cell[2:]
    if re.fullmatch(r"\d{1,3}[.,]\d+\D*", cell):
        return None
    found = re.findall(r"(?<!\d)(\d{4})(?:\d\d){0,5}(?!\d)", cell)
    return next((int(year) for year in found if int(year) in YEARS), None)


def month_named(word: str) -> int:
    """From 1, or 0 if the word names none."""
    names = (n for n, each in enumerate(_MONTHS, 1) if re.match(each, word, re.I))
    word = word.removesuffix("月")
    return int(word) if re.fullmatch(r"0?[1-9]|1[0-2]", word) else next(names, 0)


def distinct(cells: Cells) -> tuple[list[str], Integers]:
    """Each text once, and each row's place among them."""
    encoded = cells.fill_null("").dictionary_encode()
    if len(encoded.dictionary) > _MOST_DATES:
        raise ValueError(f"over {_MOST_DATES:,} different dates")
    return [plain_cell(each) for each in encoded.dictionary.to_pylist()], encoded.indices.to_numpy()


def dates_of(cells: Cells, is_in_full: bool) -> tuple[Integers, Integers, Integers]:
    """Each row's year or `NO_YEAR`, its month or 0, and its day or 0. Raises ValueError."""
    texts, places = distinct(pc.replace_substring_regex(cells, _TIME, r"\1\2\3"))
    if not is_in_full:
        texts = _with_centuries([_from_serial(text) for text in texts])
    years = [calendar_year(text) or (NO_YEAR if is_in_full else _short(text)) for text in texts]
    months, days = np.array(_months_and_days(texts)).T
    return np.array(years)[places], months[places], days[places]


def _from_serial(text: str) -> str:
    """A spreadsheet counts its days from the end of 1899."""
    return str(date(1899, 12, 30) + timedelta(int(text))) if re.fullmatch(r"\d{5}", text) else text


def _with_centuries(texts: Sequence[str]) -> list[str]:
    """Dates whose years have two digits. The year is the part that changes least often."""
    found = [re.fullmatch(r"(\w+)([-/. ]\w+)?([-/. ])(\d\d)", text) for text in texts]
    dates = [each for each in found if each and (each[2] or each[1].isalpha())]
    first, last = (sum(a[n] != b[n] for a, b in pairwise(dates)) for n in (1, 4))
    leads = first < last and all(each[2] and re.fullmatch(r"\d\d", each[1]) for each in dates)
    # One that is given once a year need not be told from the day.
    leads = leads and len(dates) > 2 * len({each[1] for each in dates}) > 2

    def whole(year: str) -> int:
        return int(year) + (2000 if 2000 + int(year) <= date.today().year else 1900)

    def spelled(text: str, each: re.Match[str] | None) -> str:
        if not (each and (each[2] or each[1].isalpha())):
            return text
        return f"{whole(each[1])}{text[2:]}" if leads else f"{text[:-2]}{whole(each[4])}"

    return [spelled(*pair) for pair in zip(texts, found, strict=True)]


def _short(text: str) -> int:
    short = re.fullmatch(r"(\d{1,3})(?:[/-]\d\d)?|(?:\d\d?[-/. ])?\w+[-/. ](\d\d)(?: .*)?", text)
    return int(short[1] or short[2]) if short else NO_YEAR


def _months_and_days(texts: Sequence[str]) -> list[tuple[int, int]]:
    """In 01/02/2000 the month is the part that all the dates allow, or else the one that varies."""
    first = [_YEAR_FIRST.fullmatch(text) for text in texts]
    last = [
        None if found else _YEAR_LAST.fullmatch(t) for t, found in zip(texts, first, strict=True)
    ]

    def fitness(group: int) -> tuple[bool, int]:
        months = {month_named(each[group]) for each in last if each and each[1]}
        return 0 not in months, len(months)

    month, day = (1, 2) if fitness(1) > fitness(2) else (2, 1)
    pairs = []
    for early, late in zip(first, last, strict=True):
        if early:
            words = early[1] or early[3], early[2] or early[4]
        elif late:
            words = (late[month], late[day]) if late[1] else (late[2], "")
        else:
            words = "", ""
        pairs.append((month_named(words[0]), day_named(words[1] or "")))
    return pairs


def day_named(word: str) -> int:
    return int(word) if re.fullmatch(r"[0-3]?[0-9]", word) else 0
