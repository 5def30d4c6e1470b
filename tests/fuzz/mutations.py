"""Seeded damage to valid input. FUZZ_SCALE multiplies its amount, and FUZZ_SEED changes it."""

import copy
import os
import random

from tests.caps import capped
from windlex import CaseError

SEED, SCALE = os.environ.get("FUZZ_SEED", ""), int(os.environ.get("FUZZ_SCALE", "1"))
PIECES = [
    *"\"'\\.,=#[]{}:+-_%^e0 \t\n\r\0\x7f\xa0\u2028\ufeff\ud800²³٣İ",
    *['"""', "'''", "[[", "]]", ".a", '."a"', "a=", '{"a":', "\\u", "\\ud800", "0x", "line 99"],
    *["nan", "inf", "1e999", "1e-999", "true", "null", "9", "1979-05-27T07:32:00Z", " ft", "\r\n"],
    *["= 0x" + "f" * 4000 + " #", '"line 99": 1, "line 99": 1,', '\n["line 99"]\n["line 99"]\n'],
]
VALUES = [
    *[None, True, 0, -1, 0.5, 1e308, 5e-324, 2**31, 2**64, 10**400, float("nan"), float("inf")],
    *[
        "",
        " ",
        "all",
        "1e999 m",
        "3 mph",
        "NaN",
        "-Infinity",
        "a" * 5000,
        "\ud800",
        "\0",
        "line 99",
    ],
    *[[], {}, [[]], [None], [{}], [1, "a"], [1.5] * 1001, {"": 1}, {"a": {"b": [{}]}}],
]


def _repeated(piece, draw):
    """Now and then thousands of times, which shows work that grows faster than the input."""
    return piece * draw.choice(
        [1] * 12 + [2, 3, 2000 // (len(piece) + 1), 60_000 // (len(piece) + 1)]
    )


def damaged_text(text, draw):
    for _ in range(draw.choice([1, 1, 2, 4])):
        start = draw.randint(0, len(text))
        end = start + draw.choice([0, 0, 1, 3, 20])
        piece = draw.choice([draw.choice(PIECES), draw.choice(PIECES), text[start:end], ""])
        text = text[:start] + _repeated(piece, draw) + text[end:]
    return text


def damaged_bytes(data, draw):
    for _ in range(draw.choice([1, 1, 2, 4])):
        start = draw.randint(0, len(data))
        end = start + draw.choice([0, 1, 1, 8])
        piece = draw.choice([draw.randbytes(end - start), b"\xff", data[start:end], b""])
        data = data[:start] + _repeated(piece, draw) + data[end:]
    return data


def damaged_tables(tables, draw):
    """One value is replaced, or its key is."""
    tables, places = copy.deepcopy(tables), []

    def visit(parent):
        for key in parent if isinstance(parent, dict) else range(min(len(parent), 2)):
            places.append((parent, key))
            if isinstance(parent[key], dict | list):
                visit(parent[key])

    visit(tables)
    parent, key = draw.choice(places)
    if isinstance(parent, dict) and draw.random() < 0.2:
        parent[damaged_text(key, draw)] = parent.pop(key)
    else:
        parent[key] = draw.choice(VALUES)
    return tables


def fuzz(read, damage, seeds, count, refusal=CaseError):
    """`read` must accept each seed, and accept or refuse each damaged one, within the caps."""
    for each in seeds:
        read(each)
    draw, refused = random.Random(SEED), 0
    count *= SCALE
    for _ in range(count):
        given = damage(draw.choice(seeds), draw)
        try:
            with capped():
                read(given)
        except refusal:
            refused += 1
        except BaseException as error:
            error.add_note(f"The input: {given!r:.3000}")
            raise
    assert 0 < refused < count, "the damage is too light, or too heavy, to show anything"
