"""Fitting numbers, tables and prose to a terminal."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from windlex import TraceStep
from windlex_report._tables import figure, printable


def paragraph(text: str, width: int, first: str = "", rest: str | None = None) -> str:
    """Wrapped text behind a prefix. A plugin's or a server's text cannot steer the terminal."""
    return textwrap.fill(
        printable(text) or " ",
        width,
        initial_indent=printable(first),
        subsequent_indent=" " * len(first) if rest is None else rest,
        break_on_hyphens=False,
    )


def table(rows: Sequence[Sequence[str]], width: int) -> str:
    """Labels on the left and figures to their right. A row of one cell is a heading.

    Columns that do not fit continue in another block below.
    """
    full = [row for row in rows if len(row) > 1]
    sizes = [max(map(len, column)) for column in zip(*full, strict=True)]
    gap = 2 if sum(sizes) + 2 * (len(sizes) - 1) <= width else 1

    def line(row: Sequence[str], columns: Sequence[int]) -> str:
        if len(row) == 1:
            return row[0]
        cells = "".join(row[column].rjust(sizes[column] + gap) for column in columns)
        return printable(f"{row[0].ljust(sizes[0])}{cells}".rstrip())

    blocks = _blocks(sizes, gap, width)
    return "\n\n".join("\n".join(line(row, columns) for row in rows) for columns in blocks)


def prose_table(rows: Sequence[Sequence[str]], width: int) -> str:
    """Words flush left. The widest columns wrap until the table fits."""
    columns = list(zip(*rows, strict=True))
    sizes = [max(map(len, column)) for column in columns]
    least = [
        max(len(word) for cell in column for word in (*cell.split(), " ")) for column in columns
    ]
    while sum(sizes) + 2 * (len(sizes) - 1) > width and sizes != least:
        widest = max(range(len(sizes)), key=lambda column: sizes[column] - least[column])
        sizes[widest] -= 1
    lines = []
    for row in rows:
        cells = [
            textwrap.wrap(printable(cell), size, break_on_hyphens=False)
            for cell, size in zip(row, sizes, strict=True)
        ]
        for line in zip_longest(*cells, fillvalue=""):
            lines.append("  ".join(map(str.ljust, line, sizes)).rstrip())
    return "\n".join(lines)


def step_line(step: TraceStep, width: int) -> str:
    start = f"  {step.symbol:<9} {figure(step.value):>9} {step.unit:<6} "
    rest = None if width >= 70 else " " * 6
    return paragraph(f"{step.meaning} [{step.source}]", width, start, rest)


def _blocks(sizes: Sequence[int], gap: int, width: int) -> Iterator[list[int]]:
    block: list[int] = []
    for column in range(1, len(sizes)):
        if block and sizes[0] + sum(sizes[each] + gap for each in (*block, column)) > width:
            yield block
            block = []
        block.append(column)
    yield block
