"""How far a batch has come, and how it ended."""

import sys
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import NDArray

from windlex import Batch
from windlex_cli._text.layout import paragraph
from windlex_cli._text.printing import width

if TYPE_CHECKING:
    from rich.progress import Progress as Bar

_ERRORS_SHOWN = 5


class Progress:
    """After two seconds: a bar on a terminal, and otherwise a line every ten seconds."""

    def __init__(self, total: int | None) -> None:
        self.rows = self.failed = 0
        self._total = total
        self._errors: list[str] = []
        self._notices: Counter[str] = Counter()
        self._due = time.monotonic() + 2
        self._bar: Bar | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar:
            self._bar.stop()

    def add(self, batch: Batch, numbers: NDArray[np.int64], faults: Mapping[int, str]) -> None:
        unread = np.zeros(batch.size, dtype=bool)
        unread[list(faults)] = True
        failed = batch.failed | unread
        self.rows, self.failed = self.rows + batch.size, self.failed + int(failed.sum())
        for row in np.flatnonzero(failed)[: _ERRORS_SHOWN - len(self._errors)].tolist():
            errors = (each.status(row).error for each in batch.answers)
            self._errors.append(
                f"row {numbers[row]}: {faults.get(row) or next(filter(None, errors))}"
            )
        for each in batch.answers:
            counts = np.bincount(each.status_of_row[~unread], minlength=len(each.statuses))
            for status, count in zip(each.statuses, counts.tolist(), strict=True):
                self._notices.update(dict.fromkeys((n.code for n in status.notices), count))
        if time.monotonic() >= self._due:
            self._show()

    def _show(self) -> None:
        total = max(self._total, self.rows) if self._total else None
        count = f"{self.rows:,} of {total:,} rows" if total else f"{self.rows:,} rows"
        if not sys.stderr.isatty():
            self._due = time.monotonic() + 10
            print(count, file=sys.stderr, flush=True)
            return
        if self._bar is None:
            self._bar = _new_bar()
            self._bar.add_task(count, total=total, completed=self.rows)
            self._bar.start()
        self._bar.update(self._bar.task_ids[0], description=count, total=total, completed=self.rows)

    def finish(self, output: str, messages: bool, account: Sequence[str] = ()) -> None:
        """`account` says what was read. Its warnings come last, where they are seen."""
        warnings = [line for line in account if line.startswith("Warning")]
        for line in (line for line in account if line not in warnings):
            print(paragraph(line, width(), "", "  "))
        if notices := (+self._notices).most_common():
            counts = ", ".join(f"{code} {count:,}" for code, count in notices)
            advice = "" if messages else " --messages writes them in full."
            print(paragraph(f"Results with notices: {counts}.{advice}", width()))
        for line in warnings:
            print(paragraph(line, width(), "", "  "))
        sys.stdout.flush()
        for error in self._errors:
            print(f"windlex: {error}", file=sys.stderr)
        ending = f"{self.failed:,} failed: see the column error" if self.failed else "none failed"
        if warnings:
            ending += f". Read the warning{'s' * (len(warnings) > 1)} above"
        summary = f"Wrote {self.rows:,} case{'s' * (self.rows != 1)} to {output}; {ending}."
        print(summary, file=sys.stderr if self.failed else sys.stdout)


def _new_bar() -> "Bar":
    from rich.console import Console  # slow to import
    from rich.progress import Progress as Bar

    return Bar(console=Console(stderr=True), transient=True, redirect_stdout=False)
