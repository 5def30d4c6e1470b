"""The answers for a batch as one long table: a row for each case and standard."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from windlex import Batch
from windlex._base import refusal
from windlex._batch import Status
from windlex_cli._batch.formats import FORMATS, Csv, Format
from windlex_cli._flags.destination import fault_of, writing
from windlex_cli._writing.atomic import drafted
from windlex_report._spreadsheets import CSV_FORMS

_TEXTS = ("terrain", "notices", "not_provided", "error")


class Output:
    def __init__(self, path: Path, file: Format, messages: bool) -> None:
        self._path, self._file, self._messages = path, file, messages
        self.rows = 0
        """Written so far, without the header."""

    def expect(self, rows: int) -> None:
        """Refuse now if the format has no room for so many rows of output in all."""
        if self._file.most_rows is not None and rows > self._file.most_rows:
            raise fault_of(
                self._path,
                f"a sheet holds {self._file.most_rows:,} rows, and the results "
                f"need {rows:,}; write .parquet or .csv",
            )

    def write(
        self, batch: Batch, passed: pa.Table, numbers: NDArray[np.int64], faults: dict[int, str]
    ) -> None:
        """Append the rows, case by case. `faults` replace the answers at their positions."""
        self.expect(self.rows + batch.size * len(batch.answers))
        table = _table(batch, passed, numbers, faults, self._messages)
        with writing(self._path):
            self._file.write(table)
        self.rows += len(table)


@contextmanager
def open_output(
    path: str | os.PathLike[str], *, messages: bool = False, csv: str | None = None
) -> Iterator[Output]:
    """The file appears only if the block succeeds. Raises `CaseError`."""
    path = Path(path)
    if (kind := FORMATS.get(path.suffix.lower())) is None:
        raise refusal("--output", f"{path}: the name must end in .csv, .xlsx, .parquet or .jsonl")
    with drafted(path) as draft:
        with writing(path):
            file = Csv(draft, CSV_FORMS[csv]) if csv and kind is Csv else kind(draft)
        try:
            output = Output(path, file, messages)
            yield output
            with writing(path):
                if not file.started:
                    types: dict[str, pa.DataType] = {"row": pa.int64()}
                    types |= dict.fromkeys(("standard", *_TEXTS), pa.string())
                    file.write(pa.schema(types).empty_table())
                file.finish()
        finally:
            with suppress(OSError):
                file.release()


def _table(
    batch: Batch,
    passed: pa.Table,
    numbers: NDArray[np.int64],
    faults: dict[int, str],
    messages: bool,
) -> pa.Table:
    answers = batch.answers
    if len(numbers) != batch.size or (passed.num_columns and len(passed) != batch.size):
        raise ValueError("the batch and its input differ in their count of rows")
    case = np.repeat(np.arange(batch.size), len(answers))
    answer = np.tile(np.arange(len(answers)), batch.size)

    statuses: list[Status] = []
    status = np.empty((batch.size, len(answers)), np.int32)
    for x, each in enumerate(answers):
        status[:, x] = each.status_of_row + len(statuses)
        statuses += each.statuses
    status[list(faults)] = len(statuses) + np.arange(len(faults))[:, None]
    said = [_said(each, messages) for each in statuses]
    said += [("", "", "", fault) for fault in faults.values()]
    texts = {
        name: _coded([each[x] for each in said], status.ravel()) for x, name in enumerate(_TEXTS)
    }

    own = {"standard": _coded([each.standard for each in answers], answer)}
    if any(each.direction for each in answers):
        own["direction"] = _coded([each.direction or "x" for each in answers], answer)
    own["terrain"] = texts.pop("terrain")
    void = np.stack([each.failed for each in answers], axis=1)
    void[list(faults)] = True
    for key in answers[0].values:
        values = np.stack([each.values[key] for each in answers], axis=1, dtype=float)
        own[key] = pa.array(values.ravel(), mask=(void | np.isnan(values)).ravel())
    own |= texts

    columns: dict[str, Any] = {"row": pa.array(numbers[case], pa.int64())}
    for name, column in zip(passed.column_names, passed.columns, strict=True):
        label = name
        while label in own or label in columns or (label != name and label in passed.column_names):
            label = f"input.{label}"
        if pa.types.is_string_view(column.type):
            column = column.cast(pa.string())
        columns[label] = column.take(case)
    return pa.table(columns | own)


def _said(status: Status, messages: bool) -> tuple[str, str, str, str]:
    """In the order of `_TEXTS`."""
    if messages:
        notices = " | ".join(dict.fromkeys(f"{n.code}: {n.message}" for n in status.notices))
        missing = " | ".join(f"{key}: {reason}" for key, reason in status.not_provided.items())
    else:
        notices = " ".join(dict.fromkeys(notice.code for notice in status.notices))
        missing = " ".join(status.not_provided)
    return status.terrain or "", notices, missing, status.error or ""


def _coded(texts: Sequence[str], of_row: NDArray[Any]) -> Any:
    """Each distinct text is stored once, and an empty one is null."""
    return (
        pa.array([text or None for text in texts], pa.string())
        .dictionary_encode()
        .take(pa.array(of_row))
    )
