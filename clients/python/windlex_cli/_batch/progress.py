"""How far a batch has come, and how it ended."""

import sys
import time
from collections import Counter
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from windlex import Batch
from windlex_cli._text.layout import paragraph
from windlex_cli._text.printing import width

_ERRORS_SHOWN = 5


class Progress:
    def __init__(self, total: int | None) -> None:
        self.rows = self.failed = 0
        self._total = total
        self._errors: list[str] = []
        self._notices: Counter[str] = Counter()
        self._live = sys.stderr.isatty()
        self._due = time.monotonic() + 2
        self._line = ""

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
            self._due = time.monotonic() + (0.2 if self._live else 10)
            total = f" of {max(self._total, self.rows):,}" if self._total else ""
            self._line = f"{self.rows:,}{total} rows"
            print(self._line, end="\r" if self._live else "\n", file=sys.stderr, flush=True)

    def finish(self, output: str, messages: bool) -> None:
        if self._live and self._line:
            print(" " * len(self._line), end="\r", file=sys.stderr)
        if notices := (+self._notices).most_common():
            counts = ", ".join(f"{code} {count:,}" for code, count in notices)
            advice = "" if messages else " --messages writes them in full."
            print(paragraph(f"Results with notices: {counts}.{advice}", width()))
        sys.stdout.flush()
        for error in self._errors:
            print(f"windlex: {error}", file=sys.stderr)
        ending = f"{self.failed:,} failed: see the column error" if self.failed else "none failed"
        summary = f"Wrote {self.rows:,} case{'s' * (self.rows != 1)} to {output}; {ending}."
        print(summary, file=sys.stderr if self.failed else sys.stdout)
