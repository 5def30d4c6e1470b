"""A column that gives each row's unit, as in `400 | ft`."""

import re
from collections.abc import Mapping, Sequence

import numpy as np
import pyarrow as pa

from windlex._base.errors import quoted
from windlex._base.units import is_unit
from windlex._batch.keys import split_header
from windlex._batch.reading.case_keys import size_of
from windlex._files.tables import PLAIN, Cells, matching, pc


def unit_columns(
    names: Sequence[str], columns: Sequence[Cells], inputs: Mapping[int, str]
) -> dict[int, int]:
    """For an input's position, that of the column with its units.

    Such a column holds only units. It serves the inputs that stand just before it or, if it is
    called "unit", any others that it fits.
    """
    found: dict[int, int] = {}
    for x, cells in enumerate(columns):
        if x in inputs or not pa.types.is_string(cells.type) or not len(cells.drop_null()):
            continue
        if not is_unit(cells.drop_null()[0].as_py()):
            continue
        words = cells.drop_null().unique().to_pylist()
        # A lone capital is a label.
        if not all(is_unit(word) and not re.fullmatch("[A-Z]", word) for word in words):
            continue
        is_named = re.search(r"(?i)\bunits?\b|einheit|单位|単位", names[x].replace("_", " "))
        if x - 1 in inputs or (is_named and x == 0):
            for own, name in inputs.items():
                if (own == x - 1 or is_named) and all(size_of(name, word) for word in words):
                    found[own] = x if own not in found or found[own] < own < x else found[own]
    return found


def with_units(cells: Cells, units: Cells, name: str) -> tuple[Cells, dict[int, str]]:
    """Each bare number with its row's unit, and by position a unit that the header contradicts."""
    faults, stated = {}, split_header(name)[1]
    is_bare = matching(cells, f"^{PLAIN}$") & matching(units, ".")
    for y in np.flatnonzero(is_bare).tolist() if stated else ():
        if size_of(name, unit := units[y].as_py()) != size_of(name, stated):
            faults[y] = f"the row's unit, {quoted(unit)}, is not that in the header"
    joined = pc.binary_join_element_wise(cells, units, " ")
    return pc.if_else(pa.array(is_bare), joined, cells), faults
