"""The working of a load: its formula at one height, and the table of its integral."""

from collections.abc import Callable, Sequence

import numpy as np

from windlex._base.arrays import Array, as_real, read_only
from windlex._base.formulas import name_of
from windlex._contract.hook_report import Report
from windlex._contract.response import Response
from windlex._contract.working import Column, Step, Terms
from windlex._engine.run_state import Run
from windlex._physics.quadrature import between_levels

_SHARES = np.array([0, 0.025, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1])
_MOST_BREAKS, _MOST_COLUMNS = 3, 4
_INTEGRATED = "the load, integrated over the height"


class LoadWorking:
    """It traces the load halfway up, and keeps what varies at the middle of every band."""

    def __init__(self, run: Run, part: str, response: Response, report: Report) -> None:
        assert response.load
        self._run, self._response, self._load = run, response, response.load
        self._report, self._working = report, report._journal.working
        top = run.table.buildings.height.item()
        breaks = {z for each in response.breaks if 0 < (z := float(np.min(each))) < top}
        breaks = breaks if len(breaks) <= _MOST_BREAKS else set()
        even = [z for z in top * _SHARES[1:-1] if all(abs(z - b) > 0.02 * top for b in breaks)]
        self._edges = np.array(sorted({0.0, *even, *breaks, top}))
        count = int(run.table.storey_count[0])
        self._top_storey = run.table.storey_levels[count - 1 : count + 1, 0] if count else None
        middles = list((self._edges[1:] + self._edges[:-1]) / 2)
        middles += [] if self._top_storey is None else [self._top_storey.mean()]
        self._heights = read_only(np.array(middles)[:, np.newaxis])
        self._columns = self._traced("N·m/m" if part == "torsion" else "N/m")

    def _traced(self, unit: str) -> list[Column]:
        working, z, explain = self._working, self._heights, self._response.working
        first, working.row = (
            len(working.steps),
            int(np.searchsorted(self._edges, 0.55 * self._edges[-1])) - 1,
        )
        self._report.trace(
            "z", "a height at which the load is worked", z, "given: a band's middle", "m"
        )
        formula = explain(z) if explain else None
        load = np.broadcast_to(as_real(self._load(z)), z.shape)
        source = "as above" if formula else "the plugin states no formula"
        self._report.trace("w", "load per height there", load, source, unit, formula=formula)
        working.row = 0
        steps = [
            step for step in working.steps[first:] if step.column and step.symbol not in ("z", "w")
        ]
        direct = working.names["w"].inputs if "w" in working.names else {}
        ranked = sorted(steps[::-1], key=lambda step: name_of(step.symbol) not in direct)
        shown = [step for step in steps if step in ranked[:_MOST_COLUMNS]]
        columns = [Column(s.symbol, s.unit, s.column) for s in shown if np.isfinite(s.column).all()]
        return [*columns, Column("w", unit, tuple(load.ravel().tolist()))]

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
        terms = Terms("z", "w * z" if is_moment else "w", tuple(edges.tolist()), parts, columns)
        self._working.add(self._working.summed(step, terms))

    def _parts(self, load: Callable[[Array], Array], edges: Array) -> Sequence[tuple[float, ...]]:
        breaks = (*self._run.breaks(), *self._response.breaks)
        found = between_levels(load, edges[:, np.newaxis], breaks)
        return [tuple(each[:, 0].tolist()) for each in found]
