"""The text of a table of any size, in the encoding that it was saved in."""

import codecs
import re
from collections.abc import Iterator
from typing import BinaryIO

from windlex._base.errors import quoted, refusal
from windlex._files.tables.account import Account
from windlex._files.text_file import WESTERN, marked_encoding, plain_ends

_BLOCK = 1 << 20
_EXPECTED = "save the table as CSV, .xlsx or Parquet"
# For each code page of Excel's plain CSV: the bytes of its everyday letters, how many of them must
# stand in a row, how many must differ, and the share of other bytes that it allows. Korean's
# letters are a part of Chinese's, so it comes first and is held to more.
_CODE_PAGES = {
    "cp949": (rb"[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]", 2, 6, 0),
    "gb18030": (rb"[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]", 2, 2, 0.15),
    "cp932": (rb"[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]", 2, 2, 0.15),
    "cp950": (rb"[\xa1-\xc6][\x40-\x7e\xa1-\xfe]", 2, 2, 0.15),
    "cp1251": (rb"[\xa8\xb8\xb9\xc0-\xff]", 4, 4, 0.15),
}


class Text:
    """Raises `CaseError` if the file is not text."""

    def __init__(self, file: BinaryIO, encoding: str | None, account: Account) -> None:
        self._file = file
        stated = marked_encoding(file.read(4)) or (encoding and _checked(encoding))
        self._encoding, self._errors = stated or "utf-8", "strict"
        try:
            self.lines = sum(block.count("\n") for block in self.blocks())
            return
        except UnicodeError:
            if stated:
                raise refusal("", f"not valid {stated.removesuffix('-sig').upper()} text") from None
        sample = self._foreign_lines()
        self._encoding, self._errors = _guessed(sample), "replace"
        self.lines = sum(block.count("\n") for block in self.blocks())
        word = re.search(r"\w*[^\0-\x7f]+\w*", sample.decode(self._encoding, "replace"))
        account.doubts.append(
            f"The file is not in UTF-8, and was read as {self._encoding}. If "
            f"{quoted(word[0] if word else '')} is garbled, give --encoding."
        )

    def blocks(self) -> Iterator[str]:
        """Whole lines, each with a plain end."""
        decoder = codecs.getincrementaldecoder(self._encoding)(self._errors)
        rest = ""
        self._file.seek(0)
        while content := self._file.read(_BLOCK):
            text = rest + decoder.decode(content).replace("\ufeff", "")
            if "\0" in text:
                raise refusal("", f"not a text file; {_EXPECTED}")
            # The other half of a line end may be in the next block.
            end = len(text.rstrip("\r"))
            lines, last, rest = plain_ends(text[:end]).rpartition("\n")
            rest += text[end:]
            if len(rest) > _BLOCK:
                raise refusal("", f"a line is longer than {_BLOCK:,} characters; {_EXPECTED}")
            if last:
                yield lines + last
        if rest := rest + decoder.decode(b"", final=True):
            yield plain_ends(f"{rest}\n")

    def _foreign_lines(self) -> bytes:
        self._file.seek(0)
        while (content := self._file.read(_BLOCK)).isascii() and content:
            pass
        return b"\n".join(line for line in content.splitlines() if not line.isascii())[:20_000]


def _checked(encoding: str) -> str:
    try:
        b"a".decode(encoding, "replace")
    except (LookupError, ValueError):
        cause = f"unknown encoding {quoted(encoding)}. Some are utf-8, cp1252, gbk, cp932 and big5"
        raise refusal("encoding", cause) from None
    return encoding


def _guessed(sample: bytes) -> str:
    """Libraries that detect encodings need more than the few names that a table has."""
    foreign = re.compile(rb"[\x80-\xff]").findall
    for encoding, (letter, in_a_row, distinct, share) in _CODE_PAGES.items():
        if (
            re.search(letter * in_a_row, sample)
            and len(set(re.findall(letter, sample))) >= distinct
            and len(foreign(re.sub(letter, b"", sample))) <= share * len(foreign(sample))
        ):
            return encoding
    return WESTERN
