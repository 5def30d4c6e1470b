"""One input column, held in Arrow, as numbers or texts, and the cells that are unsafe to read."""

import math
import re
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from windlex._base.errors import quoted
from windlex._batch.columns import Column, Texts
from windlex._files.cell_text import cell_text
from windlex._files.delimited import plain_cell
from windlex._files.text_file import UNCALCULATED

Cells: TypeAlias = "pa.Array[Any]"

_PLAIN = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_IS_PLAIN = re.compile(_PLAIN).fullmatch
_QUANTITY = re.compile(r"([-+]?[\d.,]*\d)((?:[eE][-+]?\d+)?(?:\s*[^\d\s.,;][^,;]*)?)")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_ERROR = re.compile(r"#(?:N/A|NV|[\w/¡¿]+[!?]|#+|GETTING_DATA)", re.I)
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|(?:-?\d+ days?, )?\d+:\d\d:\d\d.*")


def decimal_marks(cells: Iterable[str]) -> frozenset[str]:
    """The marks that these cells use for decimals beyond doubt."""
    matches = (_QUANTITY.fullmatch(plain_cell(cell)) for cell in set(cells))
    numbers = (match[1] for match in matches if match and not _THOUSANDS.fullmatch(match[1]))
    marks = (re.sub(r"[^.,]", "", number) for number in numbers)
    return frozenset(mark for mark in marks if len(mark) == 1)


def input_column(cells: Cells, marks: frozenset[str]) -> tuple[Column, dict[int, str]]:
    """The column, and by position why a cell was left empty. `marks` are the file's."""
    if pa.types.is_dictionary(cells.type):
        cells = cells.cast(cells.type.value_type)
    if pa.types.is_float64(cells.type) or pa.types.is_integer(cells.type):
        numbers = cells.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)
        if not np.isinf(numbers).any():
            return numbers, {}
    texts = as_text(cells)
    if "," not in marks and pc.all(pc.match_substring_regex(texts, f"^{_PLAIN}$")).as_py():
        numbers = texts.cast(pa.float64()).to_numpy(zero_copy_only=False)
        if not np.isinf(numbers).any():
            return numbers, {}
    encoded: Any = texts.fill_null(pa.scalar("")).dictionary_encode()
    codes = encoded.indices.to_numpy()
    read = [_read(text, marks) for text in encoded.dictionary.to_pylist()]
    unsafe = np.flatnonzero(np.array([bool(cause) for _, cause in read])[codes])
    faults = {int(row): read[codes[row]][1] for row in unsafe}
    if all(not text or (_IS_PLAIN(text) and math.isfinite(float(text))) for text, _ in read):
        return np.array([float(text or "nan") for text, _ in read])[codes], faults
    places: dict[str, int] = {}
    merged = np.array([places.setdefault(text, len(places)) for text, _ in read], np.int32)
    return Texts(tuple(places), merged[codes]), faults


def as_text(cells: Cells) -> Cells:
    """Any column as it would be written in cells. Through text, a 32-bit 0.1 stays 0.1."""
    if not pa.types.is_nested(cells.type):
        try:
            return cells.cast(pa.string())
        except pa.ArrowException:
            return _each_as_text(cells)
    try:
        lists: Any = cells.cast(pa.list_(pa.string()))
        if lists.flatten().null_count:
            return _each_as_text(cells)
    except pa.ArrowException:
        return _each_as_text(cells)
    keys: Any = pc.binary_join(lists, pa.scalar("\0"))
    codes = keys.fill_null("").dictionary_encode().indices.to_numpy()
    _, first, of_row = np.unique(codes, return_index=True, return_inverse=True)
    return _each_as_text(cells.take(first)).take(of_row)


def _each_as_text(cells: Cells) -> Cells:
    return pa.array([cell_text(value) or None for value in cells.to_pylist()], pa.string())


def _read(written: str, marks: frozenset[str]) -> tuple[str, str]:
    """The text of a cell, or else the cause of its fault."""
    if written == UNCALCULATED:
        return "", "the formula has no saved result; open the workbook and save it again"
    if _ERROR.fullmatch(written.strip()):
        return "", f"holds the error value {written.strip()}"
    text = plain_cell(written)
    if _DATE.fullmatch(text):
        return "", f"holds the date or time {quoted(text)}"
    if not (match := _QUANTITY.fullmatch(text)):
        return text, ""
    number, rest = match.groups()
    if "," in number:
        doubt = "." in number or number.count(",") > 1
        doubt = doubt or (marks != {","} and bool(_THOUSANDS.fullmatch(number)))
    else:
        doubt = "," in marks and bool(_THOUSANDS.fullmatch(number))
    if doubt:
        return "", (
            f"{quoted(text)} is ambiguous, as a mark in it could separate decimals or thousands; "
            "write decimal points throughout and no thousands separator"
        )
    return number.replace(",", ".") + rest, ""
