"""The standards side by side, and why two of them differ."""

from collections.abc import Iterator, Sequence

from windlex import Comparison, Explanation, Result
from windlex._model import PARTS
from windlex_report._charts.bars import factor_label, waterfalls
from windlex_report._charts.plots import styles_for
from windlex_report._content.blocks import (
    Block,
    Cell,
    Column,
    Figure,
    Group,
    Heading,
    Paragraph,
    Row,
    Span,
    Table,
    Text,
    anchor,
    heading_row,
    numbers,
    shared_out,
)
from windlex_report._content.notices import GROUPS, count
from windlex_report._content.working import link_to
from windlex_report._tables import comparison as rows
from windlex_report._tables.display_units import UNITS
from windlex_report._tables.wording import figure


def comparison_table(comparison: Comparison, system: str) -> list[Block]:
    blocks: list[Block] = []
    if common := next((each.wind_field for each in comparison.results if each.wind_field), None):
        said = Span(f"Every response is run in the wind of {common}")
        blocks.append(Paragraph([said, ", and not in its own standard's."], "lead"))
    for direction, own in rows.by_direction(comparison.results).items():
        blocks += [Heading(rows.DIRECTIONS[direction])] if direction else []
        blocks += _tables(own, system)
    if not comparison.results:
        blocks.append(Paragraph("No standard is installed."))
    blocks.append(Paragraph(f"{rows.NOTE} The notices say why each “-” is absent.", "note"))
    header, *spreads = rows.spread_rows(comparison.spreads)
    if spreads:
        columns = [Column(14), *numbers(3, 7)]
        blocks.append(Table("Spread", columns, [Row(header)], list(map(Row, spreads)), "whole"))
    return blocks


def explanation(answer: Explanation, comparison: Comparison, system: str) -> list[Block]:
    """With those of its notices that the comparison beside it lacks."""
    blocks: list[Block] = [Figure(waterfalls(answer, styles_for(comparison, answer), system))]
    for key, label, kind, _ in rows.EXPLAINED:
        if found := getattr(answer, key):
            unit, size = UNITS[system][kind]
            values = (
                f"{figure(found.first / size)} {unit} in {answer.first}, and "
                f"{figure(found.second / size)} in {answer.second}. The ratio, "
            )
            ratio = Span(figure(found.ratio))
            lead = Paragraph([Span(f"{label}: "), values, ratio, ", is the product of:"], "lead")
            body = [Row([factor_label(f.name), figure(f.value), f.sentence]) for f in found.factors]
            table = Table(label, [Column(10), *numbers(1, 4), Column(44)], [], body, "factors")
            blocks.append(Group([lead, table], "whole"))
    shown = {f"{r.standard}: {n.message}" for r in comparison.results for n in r.notices}
    blocks += [
        Paragraph([f"{each.message} ", Span(each.code, "soft")], "remark")
        for each in answer.notices
        if each.message not in shown
    ]
    if any(each.direction for each in comparison.results):
        blocks.append(Paragraph("This is for direction x.", "note"))
    return blocks


def _tables(results: Sequence[Result], system: str) -> Iterator[Table]:
    found = rows.comparison_rows(results, system)
    runs = shared_out(range(len(results)))
    for run in runs:
        spread = run is runs[-1] and len(results) > 1
        names = [results[x].standard for x in run]
        head: list[Text] = ["", *(Span(name, "", anchor("working", name)) for name in names)]
        head += ["Spread of all" if len(runs) > 1 else "Spread"] * spread
        body = []
        for row in found:
            if row.cells:
                cells = [_cell(row, x, results[x]) for x in run]
                cells += [Cell(row.spread, kind="soft")] * spread
                body.append(Row([row.label, *cells], f"depth-{row.depth}"))
            else:
                body.append(heading_row(row.label, len(head)))
        for rank in (0, 2):
            kind, _ = GROUPS[rank]
            if any(counts := [count(results[x], rank) for x in run]):
                links = [Span(str(n), link=f"notices-{kind}") if n else "" for n in counts]
                body.append(Row([kind.capitalize(), *links, *[""] * spread], kind))
        columns = [Column(11.5), *numbers(len(run)), *numbers(spread, 4.2)]
        yield Table("Comparison", columns, [Row(head)], body, "comparison whole")


def _cell(row: rows.Row, place: int, result: Result) -> Cell:
    text = row.cells[place]
    if not row.key:
        return Cell(text, kind="soft")
    if (value := row.values[place]) is None:
        reasons = result.not_provided
        why = result.error or reasons.get(row.key) or reasons.get(PARTS[row.key])
        return Cell(text, kind="soft absent", attributes={"title": why or "Not provided."})
    data = {"standard": result.standard, "direction": result.direction, "quantity": row.key}
    attributes = {f"data-{key}": str(each) for key, each in data.items() if each}
    attributes["data-value"] = str(value)
    return Cell(Span(text, "", link_to(result, row.key)), attributes=attributes)
