"""From the speed in the case to a standard's basic speed, or to any other basis."""

from functools import cached_property

import numpy as np

from windlex._base.arrays import Array, Mask, present
from windlex._contract.hook_report import Report
from windlex._physics.averaging import SHORTEST_DURST_TIME, SHORTEST_TIME
from windlex._physics.measurement import Measurement, Reading

_MODEL = "Deaves and Harris"
_CURVE = "Durst's curve"
_SPECTRUM = "Holmes and Allsop, Eqs 2-7"


class GivenSpeed:
    """The cases' speeds, each traced once to its storm for all the standards."""

    def __init__(self, speed: Array, measurement: Measurement, other_storm: Mask) -> None:
        self.measurement = measurement
        self._speed = speed
        self._other_storm = other_storm

    @cached_property
    def reference_mean(self) -> Array:
        """Hourly, at 10 m over open terrain."""
        return self.measurement.reference_mean(self._speed)

    @cached_property
    def _reading(self) -> Reading:
        return self.measurement.read(self.reference_mean)

    def basic_speed(self, averaging: float, own: Array, report: Report) -> Array:
        """The speed on a standard's basis. `own` is the user's value for it, or else NaN."""
        given = present(own)
        report.notice(
            "basic_speed_given",
            "The basic speed comes from the standard's options; wind.speed is not used.",
            given,
        )
        converting = report.only(~given) if given.any() else report
        converting.notice(
            "speed_moved",
            "wind.speed was moved to 10 m over open terrain by Deaves and Harris's model. Each "
            "standard then applies its own profile, so none need return that speed at that place.",
            self.measurement.moved,
        )
        source, speed = self.measurement, self._speed
        if report.tracing or (source.moved | (source.averaging != averaging)).any():
            speed, _ = self.speed_as(source.at_reference(averaging), converting)
        converting.trace("V", "basic speed", speed, "on the standard's basis", "m/s")
        report.trace("V", "basic speed", own, "the standard's options", "m/s", given)
        return np.where(given, own, speed) if given.any() else speed

    def speed_as(self, target: Measurement, report: Report) -> tuple[Array, Reading]:
        source, before, after = self.measurement, self._reading, target.read(self.reference_mean)
        moved = (source.height != target.height) | (source.roughness != target.roughness)
        retimed = before.duration != after.duration
        changed = report.only(moved | retimed)
        by_curve, by_spectrum = changed.only(~source.spectral), changed.only(source.spectral)
        shortest = np.minimum(before.duration, after.duration)

        done = "The speed was converted to another averaging time"
        by_curve.notice("speed_converted", f"{done} by Durst's curve.", retimed)
        by_spectrum.notice(
            "speed_converted",
            f"{done} through the spectrum, with Deaves and Harris's turbulence intensity.",
            retimed,
        )
        by_curve.notice(
            "short_gust",
            "Durst's curve ends at 1 s. It is extended by Holmes and Allsop's ratio of the 0.2 s "
            "gust to the 3 s gust, 1.10.",
            retimed & (shortest < SHORTEST_DURST_TIME),
        )
        by_curve.notice(
            "short_gust",
            "The anemometer's equivalent duration is below 0.2 s, which is used instead. The "
            "spectral conversion has no such limit.",
            shortest < SHORTEST_TIME,
        )
        changed.notice(
            "above_maximum_height",
            "A height lies above the model's boundary layer, where the wind has no gusts.",
            before.above_the_layer | after.above_the_layer,
        )
        changed.notice(
            "storm_conversion",
            "The speed was converted as for a large-scale gale. Cyclones are gustier over land, "
            "and a downburst has no steady mean: give a speed that needs no conversion if you can.",
            self._other_storm,
        )

        report.trace("V_given", "speed in the case", self._speed, "wind.speed", "m/s")
        cup = np.isnan(source.averaging)
        report.trace("t", "its averaging time", before.duration, "wind.averaging", "s", ~cup)
        report.trace("t", "the cup's equivalent duration", before.duration, _SPECTRUM, "s", cup)
        for method, citation in ((by_curve, _CURVE), (by_spectrum, _SPECTRUM)):
            method.trace("D(t)", "speed at t over hourly mean", before.ratio, citation)
        report.trace("U", "hourly mean there", before.hourly_mean, "V_given / D(t)", "m/s", moved)
        report.trace("U'", "the same at the new place", after.hourly_mean, _MODEL, "m/s", moved)
        changed.trace("T", "new averaging time", after.duration, "the new basis", "s")
        for method, citation in ((by_curve, _CURVE), (by_spectrum, _SPECTRUM)):
            method.trace("D(T)", "speed at T over hourly mean", after.ratio, citation)
        if not (moved | retimed).any():
            return self._speed, after
        return np.where(moved | retimed, after.hourly_mean * after.ratio, self._speed), after
