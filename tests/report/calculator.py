"""A checker's calculator, which sees only the MathML that is printed."""

import math
import re

from tests.report.markup import text

_SPELT = {
    "\N{MINUS SIGN}": "-",
    "\N{MULTIPLICATION SIGN}": "*",
    "·": "*",
    "π": "pi",
    **dict.fromkeys("[{", "("),
    **dict.fromkeys("]}", ")"),
}
_KEYS = vars(math) | {"ln": math.log, "min": min, "max": max, "abs": abs}


def keyed_in(element):
    """As a Python expression. A result is its number alone."""
    parts = [keyed_in(each) for each in element]
    match element.tag, parts:
        case "mfrac", (above, below):
            return f"(({above})/({below}))"
        case "msqrt", _:
            return f"sqrt({''.join(parts)})"
        case "msup", (base, power):
            return f"{base}**({power})"
        case "mrow", ("|", inner, "|"):
            return f"abs({inner})"
        case "mrow", _ if element.get("class") == "result":
            return "".join(keyed_in(each) for each in element if each.tag != "mtext") + ";"
    return "".join(parts) if parts else text(element).translate(str.maketrans(_SPELT))


def recomputed(line):
    """What the numbers of a line give, and its printed result. None if it has no such numbers."""
    *_, rows = line.find("div")
    stages = keyed_in(rows).rpartition(";")[0].split("=")
    numbers, result = stages[-2:]
    if not numbers or "∫" in numbers or not re.fullmatch(r"[-+*/(),.\d]*", _without_keys(numbers)):
        return None
    return eval(numbers, dict(_KEYS)), eval(result)


def _without_keys(numbers):
    return re.sub(r"[a-z][a-z\d]*", lambda word: "" if word[0] in _KEYS else word[0], numbers)
