"""Spelling out the characters that an output's encoding lacks."""

import codecs
import unicodedata

SPELL_OUT = "windlex.spell_out"
"""For the `errors` of a stream, or of `str.encode`."""

# No spelling may read as another number: 2·3 is not 2.3, nor is 10³ 103.
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-", strict=True))
_SIGNS = {
    **dict.fromkeys("·⋅•\N{MULTIPLICATION SIGN}", "*"),
    **dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}", "-"),
    **dict.fromkeys("\u2018\u2019", "'"),
    **dict.fromkeys("“”„", '"'),
    "°": " deg",
    "±": "+/-",
    "≤": "<=",
    "≥": ">=",
    "√": "sqrt ",
    "∫": "integral ",
    "…": "...",
}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, at = error.object, error.start
    return _spelling(text[at], text[at - 1 : at]), at + 1


def _spelling(character: str, before: str) -> str:
    if character in _RAISED:
        return "^" * (before not in _RAISED) + _RAISED[character]
    if character in _SIGNS:
        return _SIGNS[character]
    match unicodedata.name(character, "").split():
        case ["GREEK", size, "LETTER", name]:
            name = name.replace("LAMDA", "LAMBDA")
            return name.lower() if size == "SMALL" else name.title()
        case ["LATIN", size, "LETTER", letter, "WITH", *_]:
            return letter.lower() if size == "SMALL" else letter
    return character.encode("ascii", "backslashreplace").decode()


codecs.register_error(SPELL_OUT, _spell_out)
