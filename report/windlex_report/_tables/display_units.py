"""The units of tables for people: by system and kind of quantity, the name and the size in SI."""

from windlex._base import FOOT, GRAVITY, POUND_FORCE, PRESSURE, SPEED

_KIP = 1000 * POUND_FORCE
_SI = {
    "length": ("m", 1.0),
    "speed": ("m/s", 1.0),
    "pressure": ("kPa", 1e3),
    "force": ("kN", 1e3),
    "moment": ("MN·m", 1e6),
    "acceleration": ("milli-g", GRAVITY / 1000),
    "per cent": ("%", 0.01),
    "number": ("", 1.0),
}
_US = _SI | {
    "length": ("ft", FOOT),
    "speed": ("mph", SPEED.factors["mph"]),
    "pressure": ("psf", PRESSURE.factors["psf"]),
    "force": ("kip", _KIP),
    "moment": ("kip·ft", _KIP * FOOT),
}
UNITS = {"si": _SI, "us": _US}

_BY_LAST_WORD = {"shear": "force", "torque": "moment"} | {
    kind: kind for kind in ("moment", "acceleration", "speed", "pressure")
}


def with_unit(label: str, kind: str, system: str) -> str:
    unit, _ = UNITS[system][kind]
    return f"{label}, {unit}" if unit else label


def kind_of(key: str) -> str:
    """Of a key of a result's values, for a table that is labelled by key."""
    return _BY_LAST_WORD.get(key.rpartition("_")[2], "number")
