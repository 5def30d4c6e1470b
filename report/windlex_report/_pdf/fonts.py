"""The fonts of a PDF, and the letters that none of them has. Typst would print boxes in silence."""

import unicodedata
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import matplotlib
import typst
from matplotlib.ft2font import FT2Font

_OF_CHARTS = Path(matplotlib.get_data_path(), "fonts", "ttf")
_USUAL = ("Libertinus Serif", "DejaVu Sans")
_EAST_ASIAN = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "BOPOMOFO", "IDEOGRAPHIC", "FULLWIDTH")


@cache
def fonts() -> typst.Fonts:
    """Typst's own, the system's, and the one that the charts were measured in."""
    return typst.Fonts(font_paths=[_OF_CHARTS])


def families_for(text: str) -> tuple[list[str], list[str]]:
    """The families that print a text, in order of preference, and the letters that none has."""
    wanted = {each for each in set(text) if not each.isascii()}
    wanted -= _among(wanted, _OF_CHARTS / "DejaVuSans.ttf")
    families = list(_USUAL)
    # A "last resort" has a box for every letter.
    covered = {
        each.family: _among(wanted, each.path)
        for each in (fonts().fonts() if wanted else ())
        if each.path
        and each.index == 0
        and "lastresort" not in each.family.lower().replace(" ", "")
    }
    while best := max(sorted(covered), key=lambda name: len(covered[name] & wanted), default=None):
        if not covered[best] & wanted:
            break
        families.append(best)
        wanted -= covered[best]
    return families, sorted(wanted)


def advice(letters: Iterable[str]) -> str:
    names = ", ".join(dict.fromkeys(map(_font_for, letters)))
    return (
        "No font on the machine that made this PDF has some of its letters, so each stands as its "
        f"Unicode number in brackets. Install {names} there, and make it again."
    )


def _among(letters: set[str], path: str | Path) -> set[str]:
    try:
        font = FT2Font(str(path))
    except (OSError, RuntimeError):
        return set()
    return {each for each in letters if font.get_char_index(ord(each))}


def _font_for(letter: str) -> str:
    script = unicodedata.name(letter, "").replace("-", " ").partition(" ")[0]
    if script in _EAST_ASIAN:
        return "Noto Sans CJK"
    if script and unicodedata.category(letter)[0] in "LM":
        return f"Noto Sans {script.title()}"
    return "Noto Emoji" if ord(letter) >= 0x1F000 else "Noto Sans Symbols"
