"""The errors that Windlex raises, and the wording that they share."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple


class WindlexError(Exception):
    """The base of every error that Windlex raises on purpose."""


class Violation(NamedTuple):
    """One fault in the input."""

    field: str
    """The dotted key, such as ``building.height``. Empty if the fault is not in one key."""
    description: str

    def __str__(self) -> str:
        return f"{self.field}: {self.description}" if self.field else self.description


class CaseError(WindlexError, ValueError):
    """The input is bad. Nothing was computed."""

    def __init__(self, violations: Iterable[Violation], file: str | None = None) -> None:
        self.violations = tuple(violations)
        self.file = file
        super().__init__(self.violations, file)

    def __str__(self) -> str:
        place = f"{self.file}: " if self.file else ""
        if len(self.violations) == 1:
            return f"{place}{self.violations[0]}"
        lines = "".join(f"\n  {violation}" for violation in self.violations)
        return f"{place}{len(self.violations)} faults:{lines}"


def refusal(field: str, description: str) -> CaseError:
    """The error for a single fault."""
    return CaseError([Violation(field, description)])


def quoted(value: object) -> str:
    """A user's value, made safe and short enough to repeat in a message."""
    try:
        text = repr(value)
    except (RecursionError, ValueError):  # lists nested 1000 deep, or a number of 5000 digits
        return "a value too large to show"
    return text if len(text) <= 60 else f"{text[:57]}..."


def printable(key: str) -> str:
    """A user's key as it is, or quoted if it would upset a message."""
    return key if key.isprintable() and len(key) <= 60 else quoted(key)


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The known name that was most likely meant."""
    by_lower_case = {candidate.lower(): candidate for candidate in known}
    matches = get_close_matches(name[:100].lower(), by_lower_case, n=1)
    return by_lower_case[matches[0]] if matches else None


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    """Say that a name is unknown, suggest the nearest, and list the valid ones."""
    names = list(known)
    suggestion = nearest(name, names)
    hint = f"; did you mean {suggestion!r}?" if suggestion else "."
    return f"unknown {kind} {quoted(name)}{hint} Valid: {', '.join(names) or 'none'}"
