"""What was read from a file and what was not, for the user to check."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

_SHOWN = 8


class Account:
    def __init__(self) -> None:
        self.facts: list[str] = []
        self.doubts: list[str] = []
        """Where the reader could have been wrong, with the way to tell it better."""
        self.counts: Counter[str] = Counter()
        """Of the rows that were left out, by what they were taken for."""
        self.rows: dict[str, list[int]] = defaultdict(list)
        """The first few of each."""

    def leave_out(self, kind: str, numbers: Iterable[int]) -> None:
        for number in numbers:
            self.counts[kind] += 1
            if len(self.rows[kind]) < 100:
                self.rows[kind].append(int(number))

    def lines(self) -> list[str]:
        left = "; ".join(
            f"{rows_named(self.rows[kind], count)} ({kind})" for kind, count in self.counts.items()
        )
        doubts = (f"Warning: {each}" for each in dict.fromkeys(self.doubts))
        return [*dict.fromkeys(self.facts), *[f"Left out: {left}."] * bool(left), *doubts]


def rows_named(numbers: Sequence[int], count: int | None = None) -> str:
    """As in "rows 1 to 5 and 9", of `count` rows that begin with these."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    count = count or len(numbers)
    parts = [
        part
        for run in runs[:_SHOWN]
        for part in ([f"{run[0]} to {run[-1]}"] if len(run) > 2 else map(str, run))
    ]
    if more := count - sum(map(len, runs[:_SHOWN])):
        parts.append(f"{more:,} more")
    return f"row{'s' * (count > 1)} {listed(parts)}"


def listed(names: Iterable[str], word: str = "and", most: int = 40) -> str:
    """A list that is cut short says so."""
    items = list(names)
    if len(items) > most:
        items[most:] = [f"{len(items) - most:,} more"]
    return f"{', '.join(items[:-1])} {word} {items[-1]}" if len(items) > 1 else "".join(items)
