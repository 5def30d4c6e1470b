"""The wind field that the core builds from a standard's wind hooks."""

from collections.abc import Iterable
from copy import copy

import numpy as np

from windlex._base.arrays import Array, as_real, read_only, scaled, stretched
from windlex._contract.hook_report import Report
from windlex._contract.wind_field import WindField
from windlex._engine.wind.memory import Level, WindMemory
from windlex._engine.wind.site_effects import SiteEffects
from windlex._physics.quadrature import Interval


class NotProvidedError(Exception):
    """A part was asked for that the standard does not have."""

    def __init__(self, part: str, reason: str) -> None:
        super().__init__(reason)
        self.part = part


class HookWind(WindField):
    def __init__(
        self,
        effects: SiteEffects,
        basic_speed: Array,
        air_density: Array,
        report: Report,
        memory: WindMemory | None = None,
        level: Level | None = None,
    ) -> None:
        """With a `level`, this is the field that a wind hook gets.

        The hook's height is already displaced and held, and no longer tells where on the hill it
        is. So that field displaces nothing, and keeps the multiplier of the true height.
        """
        self._effects = effects
        self._edition = effects.edition
        self._basic_speed = read_only(basic_speed)
        self._air_density = read_only(air_density)
        self._report = report
        self._memory = memory or WindMemory()
        self._level = level
        self.flat_and_open = effects.flat_and_open

    def mean_speed(self, height: Array | float) -> Array:
        return self._at("profile", height)

    def turbulence_intensity(self, height: Array | float) -> Array:
        return self._at("turbulence", height)

    def length_scale(self, height: Array | float) -> Array:
        return self._at("length_scale", height)

    def gust_speed(self, height: Array | float) -> Array:
        return self._at("gust", height)

    def peak_pressure(self, height: Array | float) -> Array:
        if "peak_pressure" in self._edition.info.provides:
            return self._at("peak_pressure", height)
        if reason := self._edition.info.not_provided.get("peak_pressure"):
            raise NotProvidedError("peak_pressure", reason)
        return self._pressure(self.gust_speed(height))

    def topographic_multiplier(self, height: Array | float) -> Array:
        z = self._for_each_case(height)
        return np.full(np.broadcast(z, multiplier := self._multiplier(z)).shape, multiplier)

    def raised_to(self, least: Array) -> tuple[WindField, Array]:
        if not self._level:
            return super().raised_to(least)
        if not (least > self._level.true_height).any():
            return self, self._level.height
        raised = copy(self)
        raised._report = copy(self._report)
        raised._report._tracing = False  # the working is that of the level in hand
        raised._level = None
        raised._level = raised._level_at(np.fmax(self._level.true_height, least))
        return raised, raised._level.height

    def _intervals(self, top: Array, breaks: Iterable[Array | float]) -> list[Interval]:
        return self._memory.intervals(top, (*self._effects.breaks(top), *breaks))

    def _for_each_case(self, height: Array | float) -> Array:
        return stretched(np.asarray(height, float), np.broadcast(height, self._basic_speed).shape)

    def _multiplier(self, height: Array) -> Array | float:
        if self._level:
            return self._level.multiplier
        return self._effects.topographic_multiplier(height, self._report)

    def _at(self, part: str, height: Array | float) -> Array:
        if not self._level:
            level = self._memory.level(height, self._level_at)
        else:
            level = self._level if height is self._level.height else self._level_at(height)
        if part not in level.answers:
            level.answers[part] = self._from_hook(part, level)
        answer = level.answers[part]
        if level is self._level or answer.shape == level.shape:
            return answer
        return stretched(answer, level.shape)

    def _level_at(self, height: Array | float) -> Level:
        effects, z = self._effects, self._for_each_case(height)
        multiplier = self._multiplier(z)
        held = effects.terrain._held(
            z if self._level else effects.effective_height(z, self._report)
        )
        shape = np.broadcast(held, multiplier).shape
        # Below the terrain's minimum height, one row of heights serves for all.
        if held.ndim == 2 and len(held) > 1 and np.ndim(multiplier) < 2 and _rows_alike(held):
            held = held[:1]
        return Level(self._level.true_height if self._level else z, held, multiplier, shape, {})

    def _from_hook(self, part: str, level: Level) -> Array:
        effects, report, (_, held, multiplier, *_) = self._effects, self._report, level
        factor = self._edition.info.topographic_factor
        # Raising the speed that each hook starts from counts the hill once, whether the hook uses
        # that speed or builds on another hook.
        spared = part == "profile" and factor and factor.acts_on == "gust"
        basic_speed = self._basic_speed if spared else scaled(self._basic_speed, multiplier)
        value = self._edition.call(
            part,
            basic_speed=read_only(basic_speed),
            height=held,
            terrain=effects.terrain,
            site=effects.site,
            options=effects.options,
            wind=HookWind(
                effects, self._basic_speed, self._air_density, report, self._memory, level
            ),
            report=report,
        )
        if value is None:
            raise NotProvidedError(part, self._edition.why_not(part))
        report.cite(part)
        return stretched(as_real(value), np.broadcast(held, multiplier).shape)


def _rows_alike(array: Array) -> bool:
    return not array.strides[0] or bool((array[0] == array[-1]).all() and (array[0] == array).all())
