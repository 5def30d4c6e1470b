"""The answers for a batch, as columns."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from windlex._base.arrays import Array, Mask
from windlex._base.grouping import Positions
from windlex._base.records import Reasons, Record
from windlex._model.results import Notice


class Status(Record):
    """What a result says besides its numbers. Many rows share one."""

    terrain: str | None = None
    notices: tuple[Notice, ...] = ()
    not_provided: Reasons = {}
    error: str | None = None
    """The fault in the row's input, or why the plugin failed. The row then has no numbers."""


Statuses = tuple[tuple[Status, ...], NDArray[np.int32]]
"""The distinct ones, and the position among them of each row's."""


class Answers:
    """One standard's answers for every row."""

    def __init__(
        self,
        standard: str,
        direction: str | None,
        values: Mapping[str, Array],
        failed: Mask,
        statuses: Statuses | Callable[[], Statuses],
    ) -> None:
        self.standard, self.direction = standard, direction
        self.values = values
        """By the keys of a result's values. NaN where one is not provided."""
        self.failed = failed
        """The rows that have an error."""
        self._given = statuses

    @cached_property
    def _statuses(self) -> Statuses:
        self._given = self._given() if callable(self._given) else self._given
        return self._given

    @property
    def statuses(self) -> tuple[Status, ...]:
        """The distinct ones."""
        return self._statuses[0]

    @property
    def status_of_row(self) -> NDArray[np.int32]:
        """Positions in `statuses`."""
        return self._statuses[1]

    def status(self, row: int) -> Status:
        return self.statuses[int(self.status_of_row[row])]

    def __reduce__(self) -> tuple[object, ...]:
        return Answers, (self.standard, self.direction, self.values, self.failed, self._statuses)


@dataclass(frozen=True)
class Batch:
    """The answers for a table of cases, in its order."""

    size: int
    answers: tuple[Answers, ...]
    """In the order asked for, then the same for direction y if it was asked for."""

    def __getitem__(self, standard: str) -> Answers:
        for each in self.answers:
            if each.standard == standard:
                return each
        raise KeyError(standard)

    def columns(self) -> dict[str, NDArray[Any]]:
        """One row for each case and standard, in a form that any data frame takes."""

        def texts(each: Answers, text: Callable[[Status], str | None]) -> NDArray[Any]:
            return np.array([text(status) for status in each.statuses], object)[each.status_of_row]

        blocks = [
            {"row": np.arange(self.size), "standard": np.full(self.size, each.standard, object)}
            | ({"direction": np.full(self.size, each.direction, object)} if each.direction else {})
            | {"terrain": texts(each, lambda status: status.terrain), **each.values}
            | {
                "notices": texts(each, lambda s: " ".join({n.code: 0 for n in s.notices})),
                "not_provided": texts(each, lambda status: " ".join(status.not_provided)),
                "error": texts(each, lambda status: status.error),
            }
            for each in self.answers
        ]
        return {key: np.stack([b[key] for b in blocks], axis=1).ravel() for key in blocks[0]}

    @property
    def failed(self) -> Mask:
        """The rows that have an error under any standard."""
        return np.asarray(np.logical_or.reduce([each.failed for each in self.answers]))


def joined(batches: Sequence[Batch]) -> Batch:
    """One or more batches of one job, end to end."""
    if len(batches) == 1:
        return batches[0]
    answers = zip(*(batch.answers for batch in batches), strict=True)
    size = sum(batch.size for batch in batches)
    return Batch(size, tuple(end_to_end(parts, size) for parts in answers))


def end_to_end(parts: Iterable[Answers], size: int, order: Positions | None = None) -> Answers:
    """One or more parts, of `size` rows in all. With an `order`, each row goes to its place in it.

    A part's values are not kept, so that the next part can use their memory.
    """
    values: dict[str, Array] = {}
    failed, said, stop = np.empty(size, dtype=bool), [], 0
    for part in parts:
        start, stop = stop, stop + len(part.failed)
        if stop - start == size and order is None:
            return part
        rows = slice(start, stop) if order is None else order[start:stop]
        if not values:  # as one block, which the system can supply in large pages
            values = dict(zip(part.values, np.empty((len(part.values), size)), strict=True))
            blank = {key for key, column in part.values.items() if _is_blank(column)}
            for key in blank:  # most often, no later part provides these either
                values[key].fill(np.nan)
        for key, column in values.items():
            if not (key in blank and _is_blank(part.values[key])):
                column[rows] = part.values[key]
        failed[rows] = part.failed
        said.append((rows, Answers(part.standard, part.direction, {}, part.failed, part._given)))

    def statuses() -> Statuses:
        places: dict[str, tuple[int, Status]] = {}
        of_row = np.empty(size, np.int32)
        for rows, each in said:
            own = [places.setdefault(s.model_dump_json(), (len(places), s)) for s in each.statuses]
            of_row[rows] = np.array([place for place, _ in own], np.int32)[each.status_of_row]
        return tuple(status for _, status in places.values()), of_row

    return Answers(part.standard, part.direction, values, failed, statuses)


def _is_blank(column: Array) -> bool:
    return bool(np.isnan(column[:1]).all() and np.isnan(column).all())
