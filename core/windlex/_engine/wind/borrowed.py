"""One plugin's wind, on the averaging times that another's response is written for."""

from collections.abc import Iterable

import numpy as np

from windlex._base.arrays import Array
from windlex._contract.description import StandardInfo
from windlex._contract.hook_report import Report
from windlex._contract.wind_field import WindField
from windlex._engine.wind.from_hooks import NotProvidedError
from windlex._physics.averaging import durst_ratio
from windlex._physics.quadrature import Interval, panels


def _durst(seconds: Array | float) -> Array:
    return durst_ratio(np.asarray(seconds))


def _spares_the_mean(standard: StandardInfo) -> bool:
    return bool(standard.topographic_factor and standard.topographic_factor.acts_on == "gust")


class BorrowedWind(WindField):
    def __init__(
        self,
        lent: WindField,
        lender: StandardInfo,
        lent_gust: Array | float | None,
        own: WindField,
        borrower: StandardInfo,
        report: Report,
    ) -> None:
        """`lent_gust` is that gust's duration. `own` is the borrower's wind, on flat ground."""
        self._lent, self._lender, self._lent_gust = lent, lender, lent_gust
        self._own, self._borrower = own, borrower
        self._air_density = lent.air_density
        self._report = report

    def mean_speed(self, height: Array | float) -> Array:
        return self._hourly(height, with_hill=not _spares_the_mean(self._borrower)) * _durst(
            self._borrower.mean_averaging or self._lender.mean_averaging or 3600
        )

    def turbulence_intensity(self, height: Array | float) -> Array:
        return self._lent.turbulence_intensity(height)

    def length_scale(self, height: Array | float) -> Array:
        if "length_scale" in self._lender.provides:
            return self._lent.length_scale(height)
        self._report.notice(
            "own_length_scale",
            f"{self._lender.id} has no length scale of turbulence, so the standard keeps its own.",
        )
        return self._own.length_scale(height)

    def gust_speed(self, height: Array | float) -> Array:
        """Its excess over the hourly mean goes with Durst's. One of no stated duration stays."""
        gust, wanted = self._lent.gust_speed(height), self._borrower.gust_averaging
        if wanted is None or self._lent_gust is None:
            return gust
        before, after = _durst(self._lent_gust), _durst(wanted)
        if "profile" not in self._lender.provides:
            return gust * after / before
        mean = self._hourly(height, with_hill=True)
        return np.asarray(mean + (gust - mean) * (after - 1) / (before - 1))

    def peak_pressure(self, height: Array | float) -> Array:
        """With the borrower's own factors on pressure."""
        pressure = self._air_density / 2 * self.gust_speed(height) ** 2
        if not {"peak_pressure", "gust"} <= set(self._borrower.provides):
            return pressure
        plain = self._own.air_density / 2 * self._own.gust_speed(height) ** 2
        return pressure * self._own.peak_pressure(height) / plain

    def topographic_multiplier(self, height: Array | float) -> Array:
        return self._lent.topographic_multiplier(height)

    def _intervals(self, top: Array, breaks: Iterable[Array | float]) -> list[Interval]:
        # The response names the kinks of its own wind, and not those of this one.
        return self._lent._intervals(top, (*breaks, *panels(top)))

    def _hourly(self, height: Array | float, with_hill: bool) -> Array:
        """`with_hill`: a lender that puts a hill on its gust alone has it put on its mean too."""
        mean = self._lent.mean_speed(height)
        if with_hill and _spares_the_mean(self._lender):
            mean = mean * self._lent.topographic_multiplier(height)
        if self._lender.mean_averaging is None:
            raise NotProvidedError("profile", "The wind's plugin states no averaging time.")
        return mean / _durst(self._lender.mean_averaging)
