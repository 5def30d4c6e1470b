"""Explanations, and the spread in a common wind, as text for people."""

from collections.abc import Sequence

from windlex import Explanation
from windlex._model import Spread
from windlex_cli._text.layout import paragraph, table
from windlex_report._tables import EXPLAINED, UNITS, figure, spread_rows


def explanation(answer: Explanation, system: str, width: int) -> str:
    if answer.error:
        return paragraph(answer.error, width)
    blocks = []
    for key, title, kind, _ in EXPLAINED:
        if (found := getattr(answer, key)) is None:
            blocks.append(paragraph(f"{title}: not provided. {answer.not_provided[key]}", width))
            continue
        unit, size = UNITS[system][kind]
        heading = (
            f"{title}: {figure(found.first / size)} {unit} in {answer.first}, and "
            f"{figure(found.second / size)} in {answer.second}. The ratio, {figure(found.ratio)}, "
            "is the product of:"
        )
        lines = [
            paragraph(each.sentence, width, f"  {figure(each.value):>6}  ")
            for each in found.factors
        ]
        blocks.append("\n".join([paragraph(heading, width), *lines]))
    return "\n\n".join(blocks)


def spreads(found: Sequence[Spread], width: int) -> str:
    if not found:
        return ""
    header, *body = spread_rows(found)
    rows = [header, *([f"  {label}", *cells] for label, *cells in body)]
    return f"\n{table(rows, width)}\n"
