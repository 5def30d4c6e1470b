"""The header of a table whose columns are named by keys. It may take several rows."""

import re
from collections.abc import Sequence
from itertools import takewhile

from windlex._base.errors import quoted, refusal
from windlex._files.tables.arrow import Row
from windlex._files.tables.cells import plain_cell, typed_plainly, used
from windlex._files.tables.source import TITLE_ROWS, Header, row_fault
from windlex._files.tables.subject import Keys, Subject

_BRACKETED = re.compile(r"[(\[](?!null|true|false)[^\W\d][^,]*[)\]]")
_NO_UNIT = re.compile(r"[(\[]?[-\u2013\u2014]*[)\]]?")
_LABEL = re.compile(r"([^(\[]*?) ?([(\[].*)?", re.S)
_MOST_ROWS = 3
"""Above the keys, and below them."""


def likeness(rows: Sequence[Row], keys: Keys) -> tuple[int, ...]:
    """How much the best of these rows is like a header. Without any key, it begins with 0."""
    rows = _qualified(rows, keys)
    return (0,) if (y := _best(rows, keys)) is None else _likeness(rows[y], keys)


def header(head: Sequence[Row], subject: Subject, keys: Keys) -> Header:
    rows = _qualified(head, keys)
    if (best := _best(rows, keys)) is None:
        raise refusal("", keys.advice)
    if rows[best].fault:
        raise row_fault(rows[best].number, rows[best].fault)
    top = best
    while top > max(best - _MOST_ROWS, 0) and _is_upper(rows[top - 1], rows[top], subject, keys):
        top -= 1
    bottom = best + 1
    while bottom < len(rows) and _is_lower(rows[bottom], keys):
        bottom += 1
    names = _names(rows, best, top, bottom, keys)
    # A row that describes the columns may stand between the keys and their units.
    wordy = takewhile(lambda row: not _has_number(row), rows[bottom : bottom + _MOST_ROWS])
    for y, row in enumerate(list(wordy) or rows[bottom : bottom + 1], bottom):
        if units := _units(row, names, subject, keys):
            names = [
                _with_unit(*pair, row, subject, keys) for pair in zip(names, units, strict=True)
            ]
            bottom = y + 1
            break
        if y == bottom and len(names) > 1 and all(map(_NO_UNIT.fullmatch, row.cells)):
            bottom += 1
            break
    for row in reversed(rows[top:best]):
        names = [_under(name, _cell(row, x), keys) for x, name in enumerate(names)]
    first = head[bottom].number if bottom < len(head) else head[-1].number + 1 + _breaks(head[-1])
    return Header(names, head[top:bottom], head[:top], first)


def _breaks(row: Row) -> int:
    return sum(cell.count("\n") for cell in row.cells)


def _cell(row: Row, x: int) -> str:
    return row.cells[x] if x < len(row.cells) else ""


def _has_number(row: Row) -> bool:
    return any(re.match(r"[-+.,\[]?\d", cell) for cell in row.cells)


def _qualified(head: Sequence[Row], keys: Keys) -> list[Row]:
    """The first rows, typed plainly, in which "height" under "building" is building.height."""
    rows: list[Row] = []
    for row in head[: TITLE_ROWS + _MOST_ROWS]:
        cells = [" ".join(typed_plainly(cell).split()) for cell in row.cells]
        if cells[0].startswith("#") and keys.is_known(cells[0].lstrip("# ")):
            cells[0] = cells[0].lstrip("# ")
        cells = [_with_brackets(cell, keys) for cell in cells]
        if rows and not _has_number(row):
            cells = _under_groups(rows[-1], cells, keys)
        rows.append(row._replace(cells=cells))
        # Past a header and some data, no row is another header.
        earlier, last = rows[-2 * _MOST_ROWS - 1 :][0], rows[-_MOST_ROWS:]
        if _likeness(earlier, keys)[0] > 1 and all(map(_has_number, last)):
            break
    return rows


def _with_brackets(cell: str, keys: Keys) -> str:
    """Around a unit that follows its key after a comma, a slash or "in"."""
    found = keys.is_meant(cell) and re.fullmatch(r"([\w.-]+)(?: in|,| /)? ?([^\s(\[]\S*)", cell)
    is_unit = found and keys.is_known(found[1]) and keys.takes(found[1], found[2])
    return f"{found[1]} [{found[2]}]" if found and is_unit else cell


def _under_groups(above: Row, cells: list[str], keys: Keys) -> list[str]:
    """In text, a merged cell is written in its first column alone."""
    whole, group = list(cells), ""
    is_header = False
    for x, cell in enumerate(cells):
        group = _label(_cell(above, x))[0] or group
        if not (cell and keys.is_group(group)) or keys.is_meant(cell):
            continue
        word, unit = _label(cell)
        name = f"{group}.{word} {unit}".strip()
        is_known = keys.is_known(name) or keys.is_group(name)
        is_header |= is_known
        if is_known or (word and word != group and _cell(above, x)):
            whole[x] = name
    return whole if is_header else cells


def _label(cell: str) -> tuple[str, str]:
    """As a part of a key, and the brackets after it."""
    match = _LABEL.fullmatch(cell[:200])
    assert match
    return match[1].lower().replace(" ", "_"), match[2] or ""


def _likeness(row: Row, keys: Keys) -> tuple[int, ...]:
    meant = {cell for cell in row.cells if keys.is_meant(cell) and not keys.is_group(cell)}
    return len(meant), sum(map(keys.is_known, meant)), len({*row.cells} - {""})


def _best(rows: Sequence[Row], keys: Keys) -> int | None:
    """The row with the most keys above the first numbers, since a title may name a key too."""
    best = None
    most: tuple[int, ...] = ()
    for y, row in enumerate(rows[:TITLE_ROWS]):
        found, has_number = _likeness(row, keys), any(cell[:1].isdigit() for cell in row.cells)
        if best is not None and has_number and most[-1] > 1 and not _has_number(rows[best]):
            break
        if found[0] and (found > most or (_has_number(rows[best or 0]) and not has_number)):
            best, most = y, found
    return best


def _is_upper(row: Row, below: Row, subject: Subject, keys: Keys) -> bool:
    """Whether it is a part of the header, and no title."""
    cells = [(x, cell) for x, cell in enumerate(row.cells) if cell]
    if _has_number(row) or row.fault or row.number + 1 + _breaks(row) < below.number:
        return False
    if any(keys.is_known(cell) and not keys.is_meant(_cell(below, x)) for x, cell in cells):
        return any(keys.is_known(cell) and not _cell(below, x) for x, cell in cells)
    if any(cell == _cell(below, x) for x, cell in cells):
        return True
    heads = (keys.is_group(_label(cell)[0]) or subject.is_unit(_bare(cell)) for _, cell in cells)
    is_group = len(cells) > 1 or cells[0][0] > 0
    return any(heads) or (is_group and not any(keys.is_meant(cell) for _, cell in cells))


def _is_lower(row: Row, keys: Keys) -> bool:
    return not _has_number(row) and any(map(keys.is_known, row.cells))


def _names(rows: Sequence[Row], best: int, top: int, bottom: int, keys: Keys) -> list[str]:
    """Each column's key, from whichever row holds it, or else its nearest name."""
    above, below, data = rows[top:best][::-1], rows[best + 1 : bottom], rows[bottom:]
    names = []
    for x in range(max(len(row.cells) for row in rows[top:bottom])):
        own = _cell(rows[best], x)
        # A key above another name may belong to a legend.
        others = [_cell(row, x) for row in (below if own else (*below, *above))]
        found = [*[own] * keys.is_known(own), *filter(keys.is_known, others)]
        if len({_label(each)[0] for each in found}) > 1:
            cause = f"column {x + 1} is named both {quoted(found[0])} and {quoted(found[-1])}"
            raise row_fault(rows[best].number, cause)
        nearest = next(filter(None, others), "") if any(_cell(row, x) for row in data) else ""
        names.append(max(found, key=len, default="") or own or nearest)
    return names[: max(used(names), len(rows[best].cells))]


def _bare(cell: str) -> str:
    return plain_cell(re.sub(r"^[(\[](.*)[)\]]$", r"\1", cell))


def _is_unit(text: str, subject: Subject) -> bool:
    # A lone capital is a category.
    return subject.is_unit(text) and not (len(text) == 1 and text.isupper())


def _units(row: Row, names: Sequence[str], subject: Subject, keys: Keys) -> list[str]:
    """A unit or nothing for each column, if this is a row of units."""
    units = [_bare(_cell(row, x)) for x in range(len(names))]
    given = [x for x, name in enumerate(names) if units[x] and keys.is_meant(name)]
    unknown = [units[x] for x in given if not _is_unit(units[x], subject)]
    # Brackets show a unit even if it is misspelt, so that its column is not taken to be in SI.
    has_units = len(unknown) < len(given) or any(_BRACKETED.fullmatch(row.cells[x]) for x in given)
    if not has_units or any(re.match(r"[-+.,]?\d", unit) for unit in unknown):
        return []
    if row.fault or used([_bare(cell) for cell in row.cells]) > len(names):
        raise row_fault(row.number, "the units do not line up with the header")
    # A name may be merged over the row of units.
    return ["" if _cell(row, x) == name else units[x] for x, name in enumerate(names)]


def _with_unit(name: str, unit: str, row: Row, subject: Subject, keys: Keys) -> str:
    own = keys.unit_of(name)
    is_key = keys.is_meant(name)
    if not (name and unit and (is_key or _is_unit(unit, subject))) or own.lower() == unit.lower():
        return name
    if own and is_key:
        cause = f"the unit {quoted(unit)} is not that in the header {quoted(name)}; keep one"
        raise row_fault(row.number, cause)
    return f"{name} [{unit}]"


def _under(name: str, above: str, keys: Keys) -> str:
    """With the unit that stands above it, alone or as in "Sizes (ft)"."""
    unit = keys.unit_of(above) or re.sub(r"(?i)^.*\bin ", "", above)
    is_open = keys.is_meant(name) and not keys.unit_of(name)
    return f"{name} [{unit}]" if is_open and unit and keys.takes(name, unit) else name
