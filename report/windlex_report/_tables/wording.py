"""Numbers, times and other people's text, as they are shown."""

import math

ABSENT = "-"
DISCLAIMER = "Results do not replace the standard or the engineer."


def figure(value: float, digits: int = 4) -> str:
    """A number to at least so many significant digits."""
    if value == 0:
        return "0"
    if not 1e-5 <= abs(value) < 1e7:
        return f"{value:.{digits - 1}e}"
    exponent = math.floor(math.log10(abs(float(f"{value:.{digits}g}"))))
    return f"{value:,.{max(digits - 1 - exponent, 0)}f}"


def duration(seconds: float) -> str:
    for unit, size in (("h", 3600), ("min", 60)):
        if seconds % size == 0:
            return f"{seconds / size:g} {unit}"
    return f"{seconds:g} s"


def printable(text: str) -> str:
    """Without the characters that steer a terminal, reorder a line or are illegal in XML."""
    return "".join(character if character.isprintable() else " " for character in text)
