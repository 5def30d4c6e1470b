"""The directions, units and greatest length of a force balance's record."""

from typing import Literal, TypeAlias

from windlex._base import units

Direction: TypeAlias = Literal["along", "across", "torsion"]
MOMENT = units.Dimension(
    "moment",
    {
        "Nm": 1,
        "Nmm": 1e-3,
        "kNm": 1e3,
        "lbf·in": units.POUND_FORCE * units.FOOT / 12,
        "lbf·ft": units.POUND_FORCE * units.FOOT,
    },
)
SAMPLE_RATE = units.Dimension("sample rate", {"Hz": 1, "kHz": 1e3})
MOST_SAMPLES = 400_000
