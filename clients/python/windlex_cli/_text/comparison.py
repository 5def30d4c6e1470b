"""Results as text for people."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from windlex import Result
from windlex_cli._text.comfort import comfort
from windlex_cli._text.layout import paragraph, step_line, table
from windlex_report._tables import (
    ABSENT,
    BASES_TITLE,
    DIRECTIONS,
    NOTE,
    Remark,
    Row,
    absences,
    bases,
    by_direction,
    comparison_rows,
    failures,
    load_case_rows,
    name_of,
    notices,
    profile_rows,
)


def comparison(results: Sequence[Result], system: str, width: int) -> str:
    blocks = []
    for direction, own in by_direction(results).items():
        blocks.append(DIRECTIONS.get(direction))
        blocks.append(_table(comparison_rows(own, system), own, width))
        blocks += [_load_cases(own, system, width), comfort(own, width)]
    return "\n\n".join(filter(None, [*blocks, paragraph(NOTE, width)]))


def profiles(results: Sequence[Result], system: str, width: int) -> str:
    return _table(profile_rows(results, system), results, width)


def remarks(results: Sequence[Result], width: int) -> str:
    def line(remark: Remark) -> str:
        code = f" [{remark.code}]" if remark.code else ""
        return paragraph(f"{remark.who}: {remark.text}{code}", width, "  ", "    ") + "\n"

    sections = {
        "Failed": failures(results),
        "Notices": notices(results),
        BASES_TITLE: bases(results),
        f"Not provided ({ABSENT})": absences(results),
    }
    return "".join(
        f"\n{title}\n{''.join(map(line, items))}" for title, items in sections.items() if items
    )


def working(results: Sequence[Result], width: int) -> str:
    lines = []
    for result in results:
        for part, steps in groupby(result.trace, lambda step: step.part):
            lines += ["", paragraph(f"Working in SI: {name_of(result)}, {part}", width)]
            lines += [step_line(step, width) for step in steps]
    return "".join(f"{line}\n" for line in lines)


def _table(body: Iterable[Row], results: Sequence[Result], width: int) -> str:
    lines = [["", *(result.standard for result in results), "Spread"]]
    lines += [[*_cells(row), row.spread] if row.cells else [row.label] for row in body]
    if len(results) == 1:
        lines = [line[:2] for line in lines]
    return table(lines, width) if results else "No standard is installed."


def _cells(row: Row) -> list[str]:
    return ["  " * row.depth + row.label, *row.cells]


def _load_cases(results: Sequence[Result], system: str, width: int) -> str | None:
    header, *body = load_case_rows(results, system)
    lines = [[f"  {label}", *cells] for label, *cells in body]
    return table([header, *lines], width) if lines else None
