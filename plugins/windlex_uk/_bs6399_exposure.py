"""How far a site lies from the sea and inside a town, and what BS 6399-2 makes of that."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from windlex import physics
from windlex.plugin import Array, Mask, Report, Sites, Terrains
from windlex_uk import _bs6399_tables as tables

PEAK_FACTOR = 3.44
_Table = Sequence[Sequence[float]]


class Exposure(NamedTuple):
    """Distances upwind, in m. They are infinite where the case names no such change."""

    town: Mask
    from_sea: Array
    in_town: Array

    @classmethod
    def of(cls, terrain: Terrains, site: Sites) -> "Exposure":
        from_sea = np.where(terrain.is_category("sea"), 0, np.inf)
        in_town = np.full_like(from_sea, np.inf)
        for distance, ground in site.fetch:
            from_sea = np.where(ground.is_category("sea"), np.minimum(from_sea, distance), from_sea)
            in_town = np.where(ground.is_category("town"), in_town, np.minimum(in_town, distance))
        return cls(terrain.is_category("town"), from_sea, in_town)

    def mean_factor(self, height: Array, report: Report) -> Array:
        """Sc Tc."""
        return self._product("c", "fetch factor", tables.SC, tables.TC, height, report)

    def intensity(self, height: Array, report: Report) -> Array:
        """St Tt."""
        return self._product("t", "turbulence factor", tables.ST, tables.TT, height, report)

    def formula(self, letter: str) -> str:
        """Of the mean factor, with "c", or of the intensity, with "t"."""
        return f"S{letter} * T{letter}" if self.town.all() else f"S{letter}"

    def _product(
        self,
        letter: str,
        meaning: str,
        country: _Table,
        town: _Table,
        height: Array,
        report: Report,
    ) -> Array:
        inland = country, tables.FROM_SEA, height, self.from_sea
        inside = town, tables.IN_TOWN, height, self.in_town
        s, t = tables.read(*inland), np.where(self.town, tables.read(*inside), 1)
        if report.tracing:
            source = tables.rows_read("Table 22", *inland, "from the sea", report)
            report.trace(f"S{letter}", f"{meaning} at the roof", s, source)
            source = tables.rows_read("Table 23", *inside, "into the town", report)
            report.trace(f"T{letter}", "its adjustment for a town", t, source, where=self.town)
        return s * t

    def tabulated_gust_factor(self, height: Array) -> Array:
        """Sb of the standard method. Table 4."""
        return np.where(
            self._is_deep_in_town(),
            tables.read(tables.SB_TOWN, tables.TOWN_FROM_SEA, height, self.from_sea),
            tables.read(tables.SB_COUNTRY, tables.COUNTRY_FROM_SEA, height, self.from_sea),
        )

    def rows_of_gust_factor(self, title: str, height: Array, report: Report) -> str:
        """The source of that."""
        town = self._is_deep_in_town().all()
        title += ", 2 km or more into a town" if town else ", country or under 2 km into a town"
        table = tables.SB_TOWN if town else tables.SB_COUNTRY
        km = tables.TOWN_FROM_SEA if town else tables.COUNTRY_FROM_SEA
        return tables.rows_read(title, table, km, height, self.from_sea, "from the sea", report)

    def _is_deep_in_town(self) -> Mask:
        """The standard method's town begins 2 km inside the edge."""
        return self.town & ~physics.exceeds(2000, self.in_town)
