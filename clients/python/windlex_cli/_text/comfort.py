"""The comfort checks that count, and each standard's verdict, as text."""

from collections.abc import Iterator, Sequence

from windlex import Result
from windlex_cli._text.layout import paragraph, table
from windlex_report._tables import ABSENT, comfort_checks, comfort_verdict, with_unit

_HEADER = [with_unit("Comfort", "acceleration", "si"), "Peak", "Limit", "", ""]


def comfort(results: Sequence[Result], width: int) -> str:
    judged = [each for each in results if each.comfort or each.comfort_verdicts]
    rows = [row for result in judged for row in _rows(result)]
    verdicts = "\n".join(line for result in judged for line in _verdict(result, width))
    return f"{table([_HEADER, *rows], width)}\n\n{verdicts}" if rows else verdicts


def _rows(result: Result) -> Iterator[list[str]]:
    rows = comfort_checks(result)
    for criterion in dict.fromkeys(row.criterion for row in rows if row.criterion != ABSENT):
        yield [f"{result.standard}: {criterion}"]
        own = {row.motion: row for row in rows if row.criterion == ABSENT}
        own |= {row.motion: row for row in rows if row.criterion == criterion}
        for row in (each for each in rows if each in own.values()):
            yield [f"  {row.motion}", row.acceleration, row.limit, row.share, row.verdict]


def _verdict(result: Result, width: int) -> Iterator[str]:
    yield paragraph(f"{result.standard}: {comfort_verdict(result)}", width, "", "    ")
    said: dict[str, list[str]] = {}
    for row in comfort_checks(result):
        subject = row.motion if row.criterion == ABSENT else f"{row.motion}, {row.criterion}"
        said.setdefault(row.note, []).append(subject)
    for note, subjects in said.items():
        if note:
            yield paragraph(f"{'; '.join(subjects)}: {note}", width, "  ", "    ")
