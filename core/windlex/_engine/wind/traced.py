"""The wind's own lines of the working, at whichever height a calculation takes it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from windlex._base.arrays import Array
from windlex._base.formulas import name_of
from windlex._contract.hook_report import Report
from windlex._contract.wind_field import QUANTITIES
from windlex._contract.working import Returned
from windlex._engine.wind.memory import Level, WindMemory
from windlex._engine.wind.site_effects import SiteEffects


class OneLevel(WindMemory):
    """For a wind that is only ever asked at one height."""

    _level: Level | None = None

    def level(self, height: Array | float, make: Callable[[Array | float], Level]) -> Level:
        self._level = self._level or make(height)
        return self._level


class WindLines:
    """Around each call of a wind hook, it gives lines to z and V, and then to the answer."""

    def __init__(self, report: Report) -> None:
        assert report._place
        self._report, self._place, self._working = report, report._place, report._journal.working

    @contextmanager
    def hearing(self) -> Iterator[list[Returned]]:
        """Afterwards, the list holds what the hook that was called said of its answer."""
        heard: list[Returned] = []
        outer, self._working.returned = self._working.returned, Returned()
        aliases: dict[str, str] = {
            name: self._place.aliases[name] for name in ("z", "V") if name in self._place.aliases
        }
        try:
            yield heard
            heard.append(self._working.returned)
        finally:
            self._working.returned = outer
            self._place.aliases |= aliases

    def add(
        self, local: str, symbol: str, meaning: str, value: object, unit: str, said: Returned
    ) -> None:
        at = self._place.at
        where = "at the roof" if at in ("h", "H") else f"at {at}"
        own = self._place.titles.pop(local, (None, None, None))
        step = self._working.step(
            own[0] or f"{symbol}({at})",
            own[1] or f"{meaning} {where}",
            value,
            own[2] or said.source or "",
            unit,
        )
        self._working.add(step._replace(formula=said.formula), self._place, local)

    def quantity(self, name: str, value: object, said: Returned, source: str) -> None:
        symbol, meaning, unit = QUANTITIES[name]
        self.add(symbol, symbol, meaning, value, unit, said._replace(source=said.source or source))

    def multiplier(self, effects: SiteEffects, height: Array) -> Array | float:
        self._place.aliases["z"] = name_of(self._place.at)
        with self.hearing() as said:
            found = effects.topographic_multiplier(height, self._report)
        if effects.flat or not effects.on_a_hill.any():
            self._place.aliases["M"] = "1"
        elif np.isfinite(effects.given_multiplier).any():
            self.quantity(
                "topographic_multiplier", found, Returned(), "option topographic_multiplier"
            )
        elif source := effects.edition.info.sources.get("topography"):
            self.quantity("topographic_multiplier", found, said[0], source.citation)
        else:
            self._place.aliases["M"] = "1"
        return found

    def nested(self, multiplier: Array | float) -> None:
        """A wind hook takes the wind at another height, with the multiplier that it has in hand."""
        self._place.aliases["M"] = "1"
        if np.any(multiplier != 1):
            source = "given by the hill's rule, as for the height in hand"
            self.quantity("topographic_multiplier", multiplier, Returned(), source)

    def height(self, effects: SiteEffects, height: Array) -> Array:
        """Displaced, and held within the terrain's limits."""
        with self.hearing() as said:
            displaced = effects.effective_height(height, self._report)
        if (displaced != height).any():
            source = said[0].source or effects.edition.info.sources["displacement"].citation
            stated = said[0]._replace(source=source)
            self.add("z", "z_d", "height above the displacement,", displaced, "m", stated)
        return self.held(effects, displaced)

    def held(self, effects: SiteEffects, height: Array) -> Array:
        terrain, formula = effects.terrain, "z"
        held = terrain._held(height)
        for symbol, words, limit, function, acts in (
            ("z_min", "least", terrain.minimum_height, "max", held > height),
            ("z_max", "greatest", terrain.maximum_height, "min", held < height),
        ):
            if acts.any():
                meaning = f"{words} height of the terrain's profile"
                self._working.add(
                    self._working.step(symbol, meaning, limit, "the terrain category", "m")
                )
                formula = f"{function}({formula}, {symbol})"
        if formula != "z":
            said = Returned(formula, "the terrain's limits")
            self.add("z", "z_p", "height at which the profile is read,", held, "m", said)
        return held

    def speed(self, speed: Array, is_raised: bool) -> None:
        """What a hook gets as its basic speed, which a hill or shielding may have changed."""
        aliases, names = self._place.aliases, self._working.names
        base = "V_shielded" if "V_shielded" in names else "V"
        aliases["V"] = base
        if is_raised and aliases.get("M", "1") != "1":
            said = Returned("V * M", "the hill acts on speed")
            self.add("V", "V_hill", "basic speed with the hill's multiplier", speed, "m/s", said)
