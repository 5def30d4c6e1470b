"""The working of a load: its formula at one height, and the table of its integral."""

from collections.abc import Callable, Sequence

import numpy as np

from windlex._base.arrays import Array
from windlex._contract.height_table import bands, columns_at
from windlex._contract.hook_report import Report
from windlex._contract.response import Response
from windlex._contract.working import Step, Terms
from windlex._engine.run_state import Run
from windlex._physics.quadrature import between_levels

_INTEGRATED = "the load, integrated over the height"


class LoadWorking:
    """It traces the load halfway up, and keeps what varies at the middle of every band."""

    def __init__(self, run: Run, part: str, response: Response, report: Report) -> None:
        assert response.load
        self._run, self._response, self._load = run, response, response.load
        self._report, self._working = report, report._journal.working
        self._edges = bands(run.table.buildings.height.item(), response.breaks)
        count = int(run.table.storey_count[0])
        self._top_storey = run.table.storey_levels[count - 1 : count + 1, 0] if count else None
        middles = list((self._edges[1:] + self._edges[:-1]) / 2)
        middles += [] if self._top_storey is None else [self._top_storey.mean()]
        # A standard may have a w of its own.
        symbol = "w_z" if any(step.symbol == "w" for step in self._working.steps) else "w"
        title = symbol, "load per height there", "N·m/m" if part == "torsion" else "N/m"
        self._columns = columns_at(np.array(middles), self._load, response.working, title, report)

    def resultant(
        self, symbol: str, meaning: str, value: Array, unit: str, is_moment: bool
    ) -> None:
        step = self._working.step(symbol, meaning, value, _INTEGRATED, unit)
        self._add(step, self._edges, slice(len(self._edges) - 1), is_moment)

    def top_storey(self, unit: str) -> None:
        """One storey stands for all in the table of storeys."""
        if (edges := self._top_storey) is None:
            return
        (force,), (moment,) = self._parts(self._load, edges)
        trace, origin = self._report.trace, "building.storeys"
        trace("z_b", "bottom of the top storey", edges[0], origin, "m")
        trace("z_t", "its top", edges[1], origin, "m")
        for symbol, meaning, value, own, is_moment in (
            ("F_n", "load on that storey", force, unit, False),
            ("M_n", "its moment about the ground", moment, "N·m²" if "·" in unit else "N·m", True),
        ):
            step = self._working.step(symbol, meaning, value, "the load, integrated over it", own)
            self._add(step, edges, slice(-1, None), is_moment)
        share = (moment - force * edges[0]) / (edges[1] - edges[0])
        formula = "(M_n - F_n * z_b) / (z_t - z_b)"
        trace(
            "P_n", "its share at the roof's level", share, "the lever rule", unit, formula=formula
        )

    def _add(self, step: Step, edges: Array, rows: slice, is_moment: bool) -> None:
        columns = tuple(each._replace(values=each.values[rows]) for each in self._columns)
        parts = self._parts(self._load, edges)[is_moment]
        load = columns[-1].symbol
        terms = Terms(
            "z", f"{load} * z" if is_moment else load, tuple(edges.tolist()), parts, columns
        )
        self._working.add(self._working.summed(step, terms))

    def _parts(self, load: Callable[[Array], Array], edges: Array) -> Sequence[tuple[float, ...]]:
        breaks = (*self._run.breaks(), *self._response.breaks)
        found = between_levels(load, edges[:, np.newaxis], breaks)
        return [tuple(each[:, 0].tolist()) for each in found]
