"""One standard's `Answers` for a table of valid cases."""

from collections.abc import Sequence

import numpy as np

from windlex._base.grouping import groups_of
from windlex._batch.answers import Answers, Status, Statuses, end_to_end
from windlex._engine.cases.case_table import CaseTable
from windlex._engine.evaluation import evaluate
from windlex._engine.result_columns import ResultColumns, notices_of
from windlex._model.quantities import PARTS
from windlex._model.results import Notice
from windlex._registry.edition import Edition

# A hook that raises takes all its rows with it. So many more runs may look for the guilty ones.
_MOST_RETRIES = 128


def answered(
    edition: Edition,
    table: CaseTable,
    lender: Edition | None,
    keys: Sequence[str],
    direction: str | None,
    notices: tuple[Notice, ...],
) -> Answers:
    pending, done, retries = [table], [], 0
    while pending:
        part = pending.pop()
        rows = part.turned if direction == "y" else part
        outcome = evaluate(edition, rows, None, loads=True, tracing=False, lender=lender, only=keys)
        if outcome.raised and part.size > 1 and retries < _MOST_RETRIES:
            half, retries = part.size // 2, retries + 2
            pending += [part.rows(half, part.size), part.rows(0, half)]
        else:
            done.append(_answers(outcome, keys, direction, notices))
    return end_to_end(done, table.size)


def _answers(
    outcome: ResultColumns, keys: Sequence[str], direction: str | None, more: tuple[Notice, ...]
) -> Answers:
    size, standard, categories = outcome.size, outcome.standard, outcome.categories
    failed = np.zeros(size, dtype=bool)
    for _, rows in outcome.errors:
        failed |= rows
    found = outcome.values
    values = {key: found[key] if key in found else np.full(size, np.nan) for key in keys}
    if failed.any():
        values = {key: np.where(failed, np.nan, column) for key, column in values.items()}
    wanted = {*keys, *(PARTS[key] for key in keys)}
    errors, notices = outcome.errors, outcome.notices
    reasons = [each for each in outcome.not_provided if each[0] in wanted]

    def status(row: int) -> Status:
        for message, rows in errors:
            if rows[row]:
                return Status(error=f"The plugin failed: {message}")
        assert categories is not None
        said = {key: reason for key, reason, rows in reversed(reasons) if rows[row]}
        return Status(
            terrain=list(standard.terrains)[categories[row]],
            notices=notices_of(notices, row) + more,
            not_provided={key: why for key, why in said.items() if PARTS.get(key) not in said},
        )

    def statuses() -> Statuses:
        masks = [rows for _, rows in errors] + [rows for _, _, rows in (*notices, *reasons)]
        varying = [mask for mask in masks if mask.any() and not mask.all()]
        firsts, group = groups_of([*varying, *([] if categories is None else [categories])], size)
        return tuple(map(status, firsts.tolist())), group.astype(np.int32)

    return Answers(standard.id, direction, values, failed, statuses)


def failing(
    standard: str, direction: str | None, keys: Sequence[str], size: int, error: str
) -> Answers:
    values = {key: np.full(size, np.nan) for key in keys}
    statuses = (Status(error=error),), np.zeros(size, dtype=np.int32)
    return Answers(standard, direction, values, np.ones(size, dtype=bool), statuses)
