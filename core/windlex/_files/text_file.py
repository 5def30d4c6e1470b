"""Reading a text file in whatever encoding it was saved."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from typing import BinaryIO

from windlex._base.errors import refusal

LARGEST_FILE = 1_000_000
UNCALCULATED = "#UNCALCULATED!"
"""The text of a workbook's cell whose formula has no saved result."""
_LONGEST_LINE = 1 << 20

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: str | os.PathLike[str], kind: str, largest: int = LARGEST_FILE) -> bytes:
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
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text = content.decode(_instead_of(encoding), errors="replace")
    if "\0" in text:
        raise refusal("", f"not a text file; {expected}")
    return _plain_ends(text).lstrip("\ufeff")


def decoded_lines(file: BinaryIO, expected: str) -> tuple[Iterator[str], int]:
    """As `decode`, for a file of any size: its lines, and about how many there are."""
    encoding = _encoding(file.read(4))
    try:
        count = sum(block.count("\n") for block in _blocks(file, encoding, "strict", expected))
    except UnicodeError:
        encoding = _instead_of(encoding)
        count = sum(block.count("\n") for block in _blocks(file, encoding, "replace", expected))
    blocks = _blocks(file, encoding, "replace", expected)
    return (line.lstrip("\ufeff") for block in blocks for line in io.StringIO(block)), count


def _blocks(file: BinaryIO, encoding: str, errors: str, expected: str) -> Iterator[str]:
    """Whole lines, each with a plain end."""
    file.seek(0)
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    rest = ""
    while content := file.read(_LONGEST_LINE):
        text = rest + decoder.decode(content)
        if "\0" in text:
            raise refusal("", f"not a text file; {expected}")
        # The other half of a line end may be in the next block.
        end = len(text.rstrip("\r"))
        lines, last, rest = _plain_ends(text[:end]).rpartition("\n")
        rest += text[end:]
        if len(rest) > _LONGEST_LINE:
            raise refusal("", f"a line is longer than {_LONGEST_LINE:,} characters; {expected}")
        yield lines + last
    if rest := rest + decoder.decode(b"", final=True):
        yield _plain_ends(f"{rest}\n")


def _plain_ends(text: str) -> str:
    return re.sub(r"\r+\n?", lambda end: "\n" * (1 if end[0][-1] == "\n" else len(end[0])), text)


def _instead_of(encoding: str) -> str:
    if encoding != "utf-8":
        raise refusal("", f"not valid {encoding.removesuffix('-sig').upper()} text") from None
    # Notepad's "ANSI". A wrong guess at the code page cannot change a number: it garbles a
    # comment, or turns a unit into one that is refused.
    return "cp1252"


def _encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    if b"\0" in content[:2]:
        return "utf-16-be" if content[0] == 0 else "utf-16-le"
    return "utf-8"
