"""The tables of comfort, of load cases and of storeys."""

from collections.abc import Iterator, Sequence

from windlex import Comparison, Result
from windlex_report._content.blocks import (
    MOST_COLUMNS,
    Block,
    Cell,
    Column,
    Group,
    Heading,
    Paragraph,
    Row,
    Table,
    heading_row,
    numbers,
    shared_out,
)
from windlex_report._maths.nodes import TIMES
from windlex_report._tables import loads as rows
from windlex_report._tables.comfort import COMFORT_HEADER, ComfortRow, comfort_checks
from windlex_report._tables.comparison import DIRECTIONS, by_direction
from windlex_report._tables.display_units import UNITS, with_unit
from windlex_report._tables.wording import figure

_LONGEST_WHOLE_TABLE = 52
# For one standard alone: each key of its storeys, with its label and its kind of unit.
_ALONG = (
    ("windward_pressure", "Windward", "pressure"),
    ("leeward_pressure", "Leeward", "pressure"),
    ("net_pressure", "Net", "pressure"),
    ("force", "Force", "force"),
    ("floor_force", "Floor force", "force"),
    ("shear", "Shear", "force"),
    ("moment", "Moment", "moment"),
)
_OTHERS = (
    ("level_factor", "Level factor", "number"),
    ("level_shear", "Level shear", "force"),
    ("level_moment", "Level moment", "moment"),
    ("across_force", "Across force", "force"),
    ("across_shear", "Across shear", "force"),
    ("across_moment", "Across moment", "moment"),
    ("torque", "Torque", "moment"),
    ("torsional_moment", "Torque above", "moment"),
)


def verdict_cell(verdict: str) -> Cell:
    """A failure has a sign as well as a tint, for a grey print."""
    return Cell(f"▲ {verdict}", kind="exceeded") if verdict == "fail" else Cell(verdict)


def comfort(comparison: Comparison) -> list[Block]:
    """Empty without a service wind."""
    body: list[Row] = []
    said: set[tuple[str, ComfortRow]] = set()
    is_alone = len({each.standard for each in comparison.results}) == 1
    for result in comparison.results:
        checks = comfort_checks(result)
        wind = f"wind {result.direction}" if result.direction else ""
        title = wind.capitalize() if is_alone else ", ".join(filter(None, [result.standard, wind]))
        body += [heading_row(title, 7)] if checks and title else []
        for each in checks:
            is_said = each.note and (result.standard, each) in said and result.direction == "y"
            note = "As for wind x." if is_said else each.note
            body.append(Row([*each[:5], verdict_cell(each.verdict), note]))
            said.add((result.standard, each))
    if not body:
        return []
    columns = [Column(8.2), Column(11.5), *numbers(2, 4), *numbers(1, 8), Column(6.8), Column(23)]
    table = Table("Comfort", columns, [Row([*COMFORT_HEADER, "Remark"])], body)
    note = "Peak accelerations at the roof under the service winds, and at a corner for torsion."
    return [Group([Paragraph(note, "note lead"), table], id="comfort-checks")]


def load_cases(comparison: Comparison, system: str) -> list[Block]:
    """Empty without storeys."""
    blocks: list[Block] = []
    is_alone = len({each.standard for each in comparison.results}) == 1
    for direction, own in by_direction(comparison.results).items():
        (_, *header), *lines = rows.load_case_rows(own, system, rows.OVERTURNING)
        cases = [case for result in own for case in result.load_cases]
        body = [
            Row([case.name if is_alone else name, *loads, case.description])
            for (name, *loads), case in zip(lines, cases, strict=True)
        ]
        if body:
            columns = [Column(6 if is_alone else 14), *numbers(5, 5.6), Column(24)]
            blocks += [Heading(DIRECTIONS[direction])] if direction else []
            head = [Row(["Case", *header, "Description"])]
            blocks.append(Table("Load cases", columns, head, body, "whole" * is_alone))
    note = (
        "Loads at the base that act together, as magnitudes: take each either way. Along is with "
        "the wind and cross is at right angles to it, whichever axis of the plan that is. Each "
        "moment is the overturning moment of the shear of that name."
    )
    return [Paragraph(note, "note lead"), *blocks] if blocks else []


def storey_loads(comparison: Comparison, system: str) -> list[Block]:
    """Empty without storeys."""
    loaded = [each for each in comparison.results if each.storeys]
    is_alone = len({each.standard for each in comparison.results}) == 1
    tables = [
        table
        for direction, own in by_direction(loaded).items()
        for table in (_alone if is_alone else _side_by_side)(own, direction, system)
    ]
    if not tables:
        return []
    return [Paragraph(" ".join(_legend(loaded, system, is_alone)), "note lead"), *tables]


def _legend(results: Sequence[Result], system: str, is_alone: bool) -> Iterator[str]:
    yield "Peak loads with no load factor, along the wind unless a column says otherwise."
    has_torque = any(each.storeys and each.storeys.torque for each in results)
    load = "A force or torque" if has_torque else "A force"
    yield f"{load} is the load per height of the working, integrated over the storey."
    if is_alone:
        yield (
            f"The pressures are means over the storey, so the force is the net pressure {TIMES} "
            f"the width that the wind meets {TIMES} the storey's height. The floor force is the "
            "same load lumped at the storey's top by the lever rule: about half of this storey's "
            "force and half of the next one's. The lower half of storey 1's force goes straight to "
            "the ground, so it is in the base shear but in no floor force."
        )
    yield (
        "Shear and moment are at the storey's foot. The shear is the sum of the forces from the "
        f"top down. The moment is the moment above, plus the shear above {TIMES} the storey's "
        f"height, plus the force {TIMES} very nearly half that height."
    )
    first = next((each for each in results if each.storeys and len(each.storeys.force) > 1), None)
    if first and (own := first.storeys):

        def shown(value: float, kind: str) -> str:
            unit, size = UNITS[system][kind]
            return f"{figure(value / size)} {unit}"

        rise = own.top[-2] - own.bottom[-2]
        total = own.moment[-1] + (own.shear[-1] + own.force[-2] / 2) * rise
        where = "" if is_alone else f" under {first.standard}"
        where += f" in direction {first.direction}" if first.direction else ""
        yield (
            f"For storey {len(own.top) - 1}{where}: {shown(own.moment[-1], 'moment')} + "
            f"({shown(own.shear[-1], 'force')} + {shown(own.force[-2], 'force')} / 2) {TIMES} "
            f"{shown(rise, 'length')} = {shown(total, 'moment')}."
        )
    if any(each.storeys and each.storeys.level_factor for each in results):
        yield "Design to the level shear and the level moment, which include the level factor."


def _alone(results: Sequence[Result], direction: str | None, system: str) -> Iterator[Table]:
    storeys = results[0].storeys
    assert storeys
    levels = (("bottom", "Foot", "length"), ("top", "Top", "length"))
    for keys in (_ALONG, _OTHERS):
        if own := [each for each in keys if getattr(storeys, each[0])]:
            head = [
                "Storey",
                *(with_unit(label, kind, system) for _, label, kind in (*levels, *own)),
            ]
            columns = [
                [figure(value / UNITS[system][kind][1]) for value in getattr(storeys, key)]
                for key, _, kind in (*levels, *own)
            ]
            yield _storeys(direction, [Row(head)], columns)._replace(kind="storeys")


def _side_by_side(results: Sequence[Result], direction: str | None, system: str) -> Iterator[Table]:
    pages: list[list[Sequence[rows.StoreyColumn]]] = []
    for group in (run for each in rows.storey_columns(results, system) for run in shared_out(each)):
        if not pages or sum(map(len, pages[-1])) + len(group) > MOST_COLUMNS:
            pages.append([])
        pages[-1].append(group)
    unit, size = UNITS[system]["length"]
    tops = next([figure(top / size) for top in r.storeys.top] for r in results if r.storeys)
    for groups in pages:
        columns = [column for group in groups for column in group]
        head = [
            Row([Cell("", 2), *(Cell(each[0].label, len(each), "over") for each in groups)]),
            Row(["Storey", f"Top, {unit}", *(each.standard for each in columns)]),
        ]
        yield _storeys(direction, head, [tops, *(each.cells for each in columns)])


def _storeys(direction: str | None, head: list[Row], columns: Sequence[Sequence[str]]) -> Table:
    """The columns run from the lowest storey up, and the table from the top down."""
    body = [Row([str(n), *cells]) for n, cells in enumerate(zip(*columns, strict=True), 1)]
    title = [heading_row(DIRECTIONS[direction], len(columns) + 1)] if direction else []
    widths = [*numbers(1, 3.6), *numbers(1, 4.4), *numbers(len(columns) - 1)]
    kind = "storeys whole" if len(body) <= _LONGEST_WHOLE_TABLE else "storeys"
    return Table("Storey loads", widths, title + head, body[::-1], kind)
