"""Reading a text file in whatever encoding it was saved."""

import codecs
import os

from windlex._base.errors import refusal

_LARGEST_FILE = 1_000_000
WESTERN = "cp1252"
"""What Notepad calls ANSI in western Europe and the Americas."""

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: str | os.PathLike[str], kind: str, largest: int = _LARGEST_FILE) -> bytes:
    """The content of a file of limited size. `kind` names it in a refusal: "a case file"."""
    try:
        with open(path, "rb") as file:
            content = file.read(largest + 1)
    except (OSError, ValueError) as error:
        raise refusal("", f"cannot be read: {getattr(error, 'strerror', None) or error}") from None
    if len(content) > largest:
        raise refusal("", f"{kind} is at most {largest:,} bytes")
    return content


def decode(content: bytes, expected: str) -> str:
    """Text with plain line ends. `expected` tells whoever gave a binary file what to give."""
    encoding = marked_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise refusal("", f"not valid {encoding.removesuffix('-sig').upper()} text") from None
        # A wrong guess at the code page cannot change a number: it garbles a name or a comment,
        # or turns a unit into one that is refused.
        text = content.decode(WESTERN, errors="replace")
    if "\0" in text:
        raise refusal("", f"not a text file; {expected}")
    return plain_ends(text).lstrip("\ufeff")


def plain_ends(text: str) -> str:
    # A program that writes CR LF to a file in text mode leaves CR CR LF.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def marked_encoding(start: bytes) -> str | None:
    """The one that a file's first bytes show, if any."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    if b"\0" in start[:2]:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return None
