"""The fonts of a PDF, and the letters that none of them has."""

import json
import unicodedata
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import matplotlib
import typst

# Typst prints an empty box for a missing letter, in silence. Only under PDF/A does it refuse.
_TRIAL = b"""#set document(date: datetime(year: 2000, month: 1, day: 1))
#json(bytes(sys.inputs.letters)).join(" ")"""
_EAST_ASIAN = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "BOPOMOFO", "IDEOGRAPHIC", "FULLWIDTH")
_MOST_TRIALS = 200


@cache
def fonts() -> typst.Fonts:
    """Typst's own, the system's, and the one that the charts were measured in."""
    return typst.Fonts(font_paths=[Path(matplotlib.get_data_path(), "fonts", "ttf")])


def lacking(text: str) -> list[str]:
    """The letters that no font has. Of very many, some that could be printed may be listed too."""
    trials = iter(range(_MOST_TRIALS))

    def among(letters: list[str]) -> Iterator[str]:
        if next(trials, None) is None:
            yield from letters
        elif not _prints(letters):
            half = len(letters) // 2
            yield from [*among(letters[:half]), *among(letters[half:])] if half else letters

    return list(among(sorted(each for each in set(text) if not each.isascii())))


def advice(letters: list[str]) -> str:
    names = ", ".join(dict.fromkeys(map(_font_for, letters)))
    return (
        "No font on the machine that made this PDF has some of its letters, so each stands as its "
        f"Unicode number in brackets. Install {names} there, and make it again."
    )


def _prints(letters: list[str]) -> bool:
    try:
        inputs = {"letters": json.dumps(letters)}
        typst.compile(_TRIAL, font_paths=fonts(), sys_inputs=inputs, pdf_standards="a-2b")
    except typst.TypstError:
        return False
    return True


def _font_for(letter: str) -> str:
    script = unicodedata.name(letter, "").replace("-", " ").partition(" ")[0]
    if script in _EAST_ASIAN:
        return "Noto Sans CJK"
    if script and unicodedata.category(letter)[0] in "LM":
        return f"Noto Sans {script.title()}"
    return "Noto Emoji" if ord(letter) >= 0x1F000 else "Noto Sans Symbols"
