"""The units of speed, as weather services spell them."""

import re
from typing import NamedTuple

from windlex._base.units import SPEED

_PER = r"(?:\s*/\s*|[ _.·*-]?(?:per[ _])?)"
_INVERSE = r"(?:\^?-1|⁻¹)?"
_UNIT_SPELLINGS = {
    "m/s": rf"mps|(?:m|met(?:re|er)s?){_PER}(?:s|sec|second){_INVERSE}|м/с(?:ек)?|米/秒",  # noqa: RUF001
    "km/h": "км/ч|(?:公里|千米)/小?[时時]|"
    rf"km?ph|(?:km|kilomet(?:re|er)s?){_PER}(?:h|hr|hour){_INVERSE}",
    "mph": rf"m\.?p\.?h\.?|(?:mi|miles?){_PER}(?:h|hr|hour){_INVERSE}",
    "ft/s": rf"fps|(?:ft|feet){_PER}(?:s|sec|second){_INVERSE}",
    "kn": r"kn|kts?|knots?|knoten|noeuds|nœuds|nudos|knopen|knop|nodi|nós|узл\w*|节|節|ノット",
}
# In "10 m s-1" the unit is m/s, but in "10 m speed" there is none.
_UNITS = {
    unit: re.compile(rf"(?<![^\W\d_])(?:{spellings})(?![^\W\d_])", re.I)
    for unit, spellings in _UNIT_SPELLINGS.items()
}

_SCALE = r"(?:(?<![\d.,])0[.,](0?)1|1/10(0?)|(tenths?|hundredths?)(?: of)?(?: an?)?)[ _*\xd7]*"


class Unit(NamedTuple):
    name: str
    scale: float = 1
    """0.1 for numbers in tenths."""

    @property
    def size(self) -> float:
        """In m/s."""
        return self.scale * SPEED.factors[self.name]

    def __str__(self) -> str:
        return self.name if self.scale == 1 else f"{self.scale:g} {self.name}"


def unit_named(text: str) -> Unit | None:
    """If the text is a unit and nothing else."""
    word = text.strip().strip("()[]").strip()
    scale = re.match(_SCALE, word, re.I)
    for name, pattern in _UNITS.items():
        if pattern.fullmatch(word[scale.end() :] if scale else word):
            return Unit(name, _size(scale))
    return None


def units_in(text: str) -> list[Unit]:
    found = []
    for name, pattern in _UNITS.items():
        for match in pattern.finditer(text):
            before = text[max(match.start() - 20, 0) : match.start()]
            found.append(Unit(name, _size(re.search(rf"{_SCALE}$", before, re.I))))
    # "0.1 m/s (m/s times 10)" has one unit.
    scaled = {each.name for each in found if each.scale != 1}
    return [each for each in dict.fromkeys(found) if each.scale != 1 or each.name not in scaled]


def without_units(text: str) -> str:
    for pattern in _UNITS.values():
        text = re.sub(rf"(?:{_SCALE})?{pattern.pattern}", "", text, flags=re.I)
    return text


def _size(scale: re.Match[str] | None) -> float:
    if not scale:
        return 1
    return 0.01 if scale[1] or scale[2] or scale[0].lower().startswith("h") else 0.1
