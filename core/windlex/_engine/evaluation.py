"""Running one standard over a table of cases. One case and a million take this same path."""

from collections.abc import Callable, Collection

import numpy as np

from windlex._base.arrays import Array
from windlex._engine.cases.case_table import CaseTable
from windlex._engine.magnitudes import judge
from windlex._engine.result_columns import ResultColumns
from windlex._engine.run_state import PluginError, Run
from windlex._engine.stages import responses
from windlex._engine.stages import site_wind as wind
from windlex._engine.stages.load_cases import load_cases
from windlex._model.quantities import INTEGRATED, PARTS
from windlex._registry.edition import Edition


def evaluate(
    edition: Edition,
    table: CaseTable,
    heights: Array | None,
    *,
    loads: bool,
    tracing: bool,
    lender: Edition | None = None,
    only: Collection[str] | None = None,
) -> ResultColumns:
    """The wind at `heights`, of shape (k, n), and with `loads` the buildings' response too.

    No `heights` stand for the lowest of a single comparison's profile, which has its notices.
    With a `lender`, a plugin that has a response runs it in that plugin's wind. With `only`
    some keys of the values, there are no load cases, and other values may be left out.
    """
    if lender is edition or not (loads and responses.DIRECTIONS.keys() & edition.info.provides):
        lender = None
    keys = PARTS.keys() if only is None or "combined_base_moment" in only else set(only)
    wanted = {PARTS[key] for key in keys} & {*responses.DIRECTIONS, "combination"}
    # A load's notices on the wind are found at the roof and at `heights`.
    whole_wind = bool(wanted - {"along"} or INTEGRATED & keys)

    def levels() -> Array:
        return table.buildings.height[np.newaxis] / 10 if heights is None else heights

    def wind_stages(run: Run) -> None:
        wind.site(run, PARTS if whole_wind else keys)
        if whole_wind:
            wind.profile(run, levels())
        if loads:
            wind.roof(run, PARTS if whole_wind else keys)
        elif tracing:
            wind.top_of_profile(run, levels())
        wind.settle(run, wanted if loads else set())

    def response_stages(run: Run) -> None:
        if not loads:
            return
        for direction in responses.DIRECTIONS:
            if direction in wanted:
                responses.direction(run, direction, keys)
        if "combination" in wanted:
            responses.combination(run)
        if only is None:
            load_cases(run, other_face)

    def other_wind(run: Run) -> None:
        wind.site(run, PARTS)
        wind.settle(run, {"along"})

    def other_face() -> ResultColumns:
        return _outcome(
            edition,
            lender,
            table.turned,
            other_wind,
            lambda run: responses.direction(run, "along", PARTS),
            tracing=False,
        )

    outcome = _outcome(edition, lender, table, wind_stages, response_stages, tracing)
    judge(outcome, outcome.values if loads else outcome.profile)
    return outcome


def _outcome(
    edition: Edition,
    lender: Edition | None,
    table: CaseTable,
    wind_stages: Callable[[Run], None],
    response_stages: Callable[[Run], None],
    tracing: bool,
) -> ResultColumns:
    outcome = ResultColumns(edition.info, table.size, storey_count=table.storey_count)
    # Rows with missing inputs carry NaN through the hooks. The outcome catches any other NaN.
    with np.errstate(all="ignore"):
        run = Run(edition, table, outcome, tracing)
        source = _borrow(run, lender) if lender else run
        outcome.categories, blame = run.categories, ""
        try:
            run.meet_the_fetch()
            outcome.categories = run.categories
            if lender:
                blame = f"in the wind of {lender.info.id}, "
                source.meet_the_fetch()
            wind_stages(source)
            run.live, blame = source.live, ""
            response_stages(run)
        except PluginError as error:
            outcome.errors.insert(0, (f"{blame}{error}", outcome.all_rows))
            outcome.raised = True
    return outcome


def _borrow(run: Run, lender: Edition) -> Run:
    """The lender's run, which writes the wind into the borrower's outcome."""
    run.lender = source = Run(lender, run.table, run.outcome, run.tracing, lent=True)
    run.outcome.lender = lender.info
    source.case_report.notice(
        "wind_borrowed",
        f"The wind and the air density are those of {lender.info.id}, with its options. Each "
        "response takes them on its own averaging times, by Durst's curve. It keeps the constants "
        "of its own terrain category that are built into its formulas, and its factors on "
        "pressure, but none on speed.",
    )
    return source
