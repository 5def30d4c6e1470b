"""Storey loads and load cases as tables for a spreadsheet or a frame model."""

from collections.abc import Iterable, Iterator, Sequence

from windlex import Result
from windlex._base import Record
from windlex_report._spreadsheets import formats
from windlex_report._spreadsheets.csv_forms import PLAIN, CsvForm
from windlex_report._spreadsheets.formats import Cell
from windlex_report._tables.display_units import UNITS

_STOREYS = {
    **dict.fromkeys(("bottom", "top"), "length"),
    **dict.fromkeys(("windward_pressure", "leeward_pressure", "net_pressure"), "pressure"),
    **dict.fromkeys(("force", "floor_force", "shear"), "force"),
    "moment": "moment",
    "level_factor": "number",
    **dict.fromkeys(("across_force", "across_floor_force", "across_shear"), "force"),
    **dict.fromkeys(("across_moment", "torque", "floor_torque", "torsional_moment"), "moment"),
}
_LEVELS = {key: _STOREYS[key] for key in ("bottom", "top")}
_CASES = {
    **dict.fromkeys(("along_force", "cross_force"), "force"),
    "torque": "moment",
    **dict.fromkeys(("along_floor_force", "cross_floor_force"), "force"),
    "floor_torque": "moment",
}
# These stand last, since programs may read the columns above by their position.
_STOREYS_BY_LEVEL = {"level_shear": "force", "level_moment": "moment"}
_CASES_BY_LEVEL = {
    "level_factor": "number",
    **{
        f"{axis}_{key}": kind
        for axis in ("along", "cross")
        for key, kind in _STOREYS_BY_LEVEL.items()
    },
    "level_torque": "moment",
}
# A frame model wants moments in the unit of its forces, and an import filter wants ASCII.
_FILE_UNITS = {
    "si": UNITS["si"] | {"moment": ("kNm", 1e3)},
    "us": UNITS["us"] | {"moment": ("kip-ft", UNITS["us"]["moment"][1])},
}


def loads_csv(kind: str, results: Sequence[Result], system: str, form: CsvForm = PLAIN) -> bytes:
    """The table of one kind: "storeys" or "load_cases"."""
    return formats.as_csv(_tables(results, system)[kind], form)


def loads_workbook(kind: str, results: Sequence[Result], system: str) -> bytes:
    """Every table, with that of `kind` first, and the notices."""
    sheets = _tables(results, system)
    return formats.as_workbook({kind: sheets[kind]} | sheets | {"notices": _notices(results)})


def _tables(results: Sequence[Result], system: str) -> dict[str, Iterator[list[Cell]]]:
    return {"storeys": _storeys(results, system), "load_cases": _load_cases(results, system)}


def _storeys(results: Sequence[Result], system: str) -> Iterator[list[Cell]]:
    header, last = _header(_STOREYS, system), _header(_STOREYS_BY_LEVEL, system)
    yield ["standard", "direction", "storey", *header, "notices", *last]
    for result in results:
        if storeys := result.storeys:
            for row in range(len(storeys.top)):
                cells = _cells(storeys, row, _STOREYS, system)
                by_level = _cells(storeys, row, _STOREYS_BY_LEVEL, system)
                yield [*_who(result), row + 1, *cells, _codes(result), *by_level]


def _load_cases(results: Sequence[Result], system: str) -> Iterator[list[Cell]]:
    header, last = _header(_LEVELS | _CASES, system), _header(_CASES_BY_LEVEL, system)
    yield ["standard", "direction", "load_case", "storey", *header, "description", "notices", *last]
    for result in results:
        for case in result.load_cases:
            assert result.storeys
            for row in range(len(case.torque)):
                levels = _cells(result.storeys, row, _LEVELS, system)
                cells = [*levels, *_cells(case, row, _CASES, system)]
                cells += [case.description, _codes(result)]
                cells += _cells(case, row, _CASES_BY_LEVEL, system)
                yield [*_who(result), case.name, row + 1, *cells]


def _notices(results: Sequence[Result]) -> Iterator[list[Cell]]:
    yield ["standard", "direction", "code", "message"]
    for result in results:
        if result.error:
            yield [*_who(result), "error", result.error]
        for notice in result.notices:
            yield [*_who(result), notice.code, notice.message]
        for key, reason in result.not_provided.items():
            yield [*_who(result), "not_provided", f"{key}: {reason}"]


def _who(result: Result) -> list[Cell]:
    return [result.standard, result.direction or "x"]


def _codes(result: Result) -> str:
    return " ".join(sorted({notice.code for notice in result.notices}))


def _header(columns: dict[str, str], system: str) -> Iterable[str]:
    units = (_FILE_UNITS[system][kind][0] for kind in columns.values())
    return [f"{key} [{unit}]" if unit else key for key, unit in zip(columns, units, strict=True)]


def _cells(record: Record, row: int, columns: dict[str, str], system: str) -> list[Cell]:
    return [
        values[row] / _FILE_UNITS[system][kind][1] if (values := getattr(record, key)) else None
        for key, kind in columns.items()
    ]
