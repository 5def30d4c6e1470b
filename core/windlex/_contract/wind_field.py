"""The wind as hooks see it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable

import numpy as np

from windlex._base.arrays import Array, compact
from windlex._base.shared_terms import once
from windlex._contract.height_table import bands, columns_at
from windlex._contract.hook_report import Report
from windlex._contract.working import Terms
from windlex._physics.quadrature import Interval, between_levels, panels, resultants

QUANTITIES = {
    "mean_speed": ("V_mean", "mean speed", "m/s"),
    "turbulence_intensity": ("I", "turbulence intensity", ""),
    "length_scale": ("L", "length scale", "m"),
    "gust_speed": ("V_gust", "gust speed", "m/s"),
    "mean_pressure": ("q_mean", "mean pressure", "Pa"),
    "peak_pressure": ("q_peak", "peak pressure", "Pa"),
    "topographic_multiplier": ("M", "topographic multiplier", ""),
}
"""The symbol, meaning and unit of each in the working."""


class WindField(ABC):
    """The wind at the site, as functions of height in m.

    A height has one element for each case, or rows of them: shape ``(n,)`` or ``(k, n)``.
    """

    flat_and_open = False
    """True only if no case has a hill or a neighbour: a hook can then skip its rules for them."""
    _air_density: Array

    @property
    def air_density(self) -> Array:
        """kg/m³."""
        return self._air_density

    @abstractmethod
    def mean_speed(self, height: Array | float) -> Array:
        """m/s, over the standard's own period."""

    @abstractmethod
    def turbulence_intensity(self, height: Array | float) -> Array:
        """The along-wind standard deviation over the mean."""

    @abstractmethod
    def length_scale(self, height: Array | float) -> Array:
        """The integral length scale of the turbulence, in m."""

    @abstractmethod
    def gust_speed(self, height: Array | float) -> Array:
        """m/s."""

    def mean_pressure(self, height: Array | float) -> Array:
        """The velocity pressure of the mean speed, in Pa."""
        return self._pressure(self.mean_speed(height))

    @abstractmethod
    def peak_pressure(self, height: Array | float) -> Array:
        """The peak velocity pressure, in Pa."""

    @abstractmethod
    def topographic_multiplier(self, height: Array | float) -> Array:
        """On speed. The speeds and pressures above already include it."""

    def trace(
        self,
        quantity: str,
        height: Array | float,
        at: str,
        report: Report,
        *,
        symbol: str | None = None,
        meaning: str | None = None,
        source: str | None = None,
    ) -> None:
        """Put a quantity, such as ``"mean_speed"``, into the working with all that it rests on.

        `at` is the symbol of the earlier line that gives `height`. Unless `symbol` is given, the
        new line's is the quantity's own followed by that, as in "V_mean(zs)".
        """
        if report.tracing:
            own, words, unit = QUANTITIES[quantity]
            value, origin = getattr(self, quantity)(height), "given by the common wind"
            report.trace(
                symbol or f"{own}({at})", meaning or f"{words} at {at}", value, origin, unit
            )

    def trace_integral(
        self,
        symbol: str,
        meaning: str,
        value: Array,
        source: str,
        unit: str,
        report: Report,
        *,
        integrand: Callable[[Array], Array],
        working: Callable[[Array], str],
        top: Array,
    ) -> None:
        """Trace an integral from the ground to `top`, with a table of its terms.

        `working` is to `integrand` what a response's is to its load.
        """
        if not (report.tracing and report._is_shown(True) and np.isfinite(value).all()):
            return
        edges, lines = bands(top.item(), ()), report._journal.working
        words = "the integrand there"
        # A standard's own f keeps its name, for the lines that follow.
        name = "f_z" if "f" in lines.names and lines.names["f"].meaning != words else "f"
        title = name, words, f"{unit or '1'}/m".removeprefix("m/m"), source
        columns = columns_at((edges[1:] + edges[:-1]) / 2, integrand, working, title, report)
        parts, _ = between_levels(integrand, edges[:, np.newaxis], panels(top))
        terms = Terms("z", name, (*edges.tolist(),), (*parts[:, 0].tolist(),), (*columns,))
        lines.add(lines.summed(lines.step(symbol, meaning, value, source, unit), terms))

    def raised_to(self, least: Array) -> tuple["WindField", Array]:
        """For a wind hook: the `wind` and `height` that it would get no lower than `least`.

        `least` is above the ground, so the hill and any displacement are taken there too. Where it
        is NaN, or below the level in hand, nothing changes: if that is everywhere, this wind is
        returned. To the `trace` of a raised wind, `at` is the line that gives `least`.
        """
        raise TypeError("only a wind hook can call wind.raised_to")

    def resultants(
        self, load: Callable[[Array], Array], top: Array, breaks: Iterable[Array | float] = ()
    ) -> tuple[Array, Array]:
        """The sum of a load per height from the ground to `top`, and its moment about the ground.

        `breaks` are the heights at which the load has a step or a kink of its own.
        """
        return resultants(load, self._intervals(top, breaks), len(top))

    def once(self, function: Callable[..., Array], *arguments: Array | float) -> Array:
        """``function(*arguments)``, read-only. No plugin needs it: it can only save time.

        It is not computed again while the arguments are the very same read-only arrays, such as
        those that the core hands out. So `function` must read nothing else, and report nothing.
        """
        return once(function, *arguments)

    @abstractmethod
    def _intervals(self, top: Array, breaks: Iterable[Array | float]) -> list[Interval]:
        """For the core, and no part of the plugins' interface."""

    def _pressure(self, speed: Array) -> Array:
        pressure = speed**2
        pressure *= compact(self._air_density) / 2
        return pressure
