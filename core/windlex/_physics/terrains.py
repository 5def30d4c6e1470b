"""The four general terrains, which each standard maps to its own categories."""

from typing import Literal, TypeAlias

TerrainName: TypeAlias = Literal["sea", "open", "suburban", "city"]
ROUGHNESS_LENGTH: dict[TerrainName, float] = {
    "sea": 0.003,
    "open": 0.03,
    "suburban": 0.3,
    "city": 3,
}
"""What the four terrains stand for, in m, from smooth to rough. ISO 4354:1997."""
