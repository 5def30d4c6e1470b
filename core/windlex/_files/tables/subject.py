"""What the reader is told about a table before it opens it."""

from collections.abc import Callable
from typing import NamedTuple, Protocol


class Keys(Protocol):
    """The names by which a table's header is known. Each may have a unit after it."""

    advice: str
    """What to say of a file that has none."""

    def is_meant(self, text: str) -> bool:
        """Whether it begins like a key, even if it is misspelt."""

    def is_known(self, text: str) -> bool: ...

    def is_group(self, text: str) -> bool:
        """Whether keys begin with it and a dot."""

    def unit_of(self, name: str) -> str: ...

    def takes(self, name: str, unit: str) -> bool: ...


class Subject(NamedTuple):
    each: str
    """What a row stands for: "case", "year" or "sample"."""
    is_unit: Callable[[str], bool]
    keys: Keys | None = None
    """With keys, any cell may hold words, and a bad row spoils only itself. Without them, the
    table is a series of numbers: its header is whatever stands above them, and it is read whole.
    """


class Hints(NamedTuple):
    """What a user says of a file that leaves it open."""

    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    """The decimal mark: a point or a comma."""
