"""A table in delimited text: which mark separates its cells, and which lines are comments."""

import re
from collections.abc import Iterator, Sequence
from typing import BinaryIO

import numpy as np
import pyarrow as pa

from windlex._base.errors import quoted, refusal
from windlex._files.tables import keyed_header
from windlex._files.tables.account import Account
from windlex._files.tables.arrow import Cells, Row, Rows, matching, pc
from windlex._files.tables.cells import typed_plainly, used
from windlex._files.tables.series_header import Series
from windlex._files.tables.source import COMMENT, SAMPLE_ROWS, TITLE_ROWS, row_fault
from windlex._files.tables.subject import Hints, Subject
from windlex._files.tables.text.encoding import Text
from windlex._files.tables.text.splitting import ONE_COLUMN, Splitter

# A comma ranks below the others, and then a space, since both also occur inside cells.
_DELIMITERS = ("\t", ";", "|", ",")
_DECLARED = re.compile(r'"?sep=([^"\n])"?[,;\s]*', re.I)
_RULE = r"^(?:[-=_+|:\s]*[-=_]{3}[-=_+|:\s]*|```\w*)$"
_VECTORS = r"^[-+.\deE\s]+\([-+.\deE\s()]+\)\s*$"
_LONGEST_LINE, _MOST_COMMENTS = 10_000, 5000
_TRIED_LINES, _TRIED_CHARACTERS = TITLE_ROWS + 100, 200_000


class Delimited:
    def __init__(self, file: BinaryIO, subject: Subject, hints: Hints, account: Account) -> None:
        self._text, self._subject, self._account = (
            Text(file, hints.encoding, account),
            subject,
            account,
        )
        self.last = self._text.lines
        self._lines: list[str] = []
        for block in self._blocks():
            self._lines += block[: TITLE_ROWS + SAMPLE_ROWS - len(self._lines)].to_pylist()
            if len(self._lines) == TITLE_ROWS + SAMPLE_ROWS:
                break
        if not "".join(self._lines).strip():
            raise refusal("", "the file is empty")
        if declared := _DECLARED.fullmatch(self._lines[0]):
            self._lines[0] = ""
        lines, comments = self._bare(pa.array(self._lines, pa.string()))
        self.delimiter = declared[1] if declared else self._delimiter(lines, hints)
        self.head = self._split(lines, self.delimiter)
        self.comments = [
            Row(y + 1, self._cells(self._lines[y].strip().lstrip("#"))) for y in comments
        ]

    def text(self, row: Row) -> str:
        return self._lines[row.number - 1].strip().lstrip("#").strip()

    def names(self, row: Row, width: int) -> Sequence[str]:
        if self.delimiter != " ":
            return row.cells
        line = self.text(row)
        # Solvers put their names, or each vector's, in brackets.
        unwrapped = self._cells(line.replace("(", " ").replace(")", " "))
        aligned, words = re.split(r"\s{2,}|\t", line), line.split()
        if all(self._subject.is_unit(word) for word in words):
            return words
        for names in (row.cells, aligned, unwrapped, words, _vectors(line)):
            if len(names) == width:
                return names
        if width == 2 and words and words[0].lower() in ("year", "date"):
            return words[0], " ".join(words[1:])
        return row.cells

    def rows(self, first: int, width: int, inputs: Sequence[int]) -> Iterator[Rows]:
        def blocks() -> Iterator[Cells]:
            number = 1
            for block in self._blocks():
                skipped = min(max(first - number, 0), len(block))
                lines, comments = self._bare(block[skipped:])
                self._account.leave_out("comments", (number + skipped + y for y in comments))
                for y in comments[: max(_MOST_COMMENTS - len(self.comments), 0)]:
                    if (row := number + skipped + y) > len(self._lines):
                        self.comments.append(Row(row, [block[skipped + y].as_py().lstrip("# ")]))
                number += len(block)
                yield lines

        return self._splitter(self.delimiter, width).rows(blocks(), first)

    def _blocks(self) -> Iterator[Cells]:
        number = 1
        for text in self._text.blocks():
            text = text.replace("\x1a", "") if self._subject.keys else typed_plainly(text)
            lines = pc.split_pattern(pa.array([text[:-1]], pa.string()), "\n").values
            long = np.flatnonzero(pc.utf8_length(lines).to_numpy() > _LONGEST_LINE)
            if long.size and not self._subject.keys:
                raise row_fault(number + long[0], f"longer than {_LONGEST_LINE:,} characters")
            number += len(lines)
            yield lines

    def _bare(self, lines: Cells) -> tuple[Cells, list[int]]:
        """A series' lines without comments, rules and vectors' brackets; and where comments are."""
        if self._subject.keys:
            return lines, []
        blank, comments = matching(lines, _RULE), []
        if matching(lines, "#").any():
            marked = np.flatnonzero(matching(lines, r'^\s*"?#')).tolist()
            comments = [y for y in marked if COMMENT.match(lines[y].as_py())]
            blank[comments] = True
            lines = pc.replace_substring_regex(lines, r'^(\s*\d[^"#]*) # [^"]*$', r"\1")
        if (vectors := matching(lines, _VECTORS)).any():
            bare = pc.replace_substring(pc.replace_substring(lines, "(", " "), ")", " ")
            lines = pc.if_else(pa.array(vectors), pc.replace_substring(bare, "\t", " "), lines)
        return pc.if_else(pa.array(blank), "", lines), comments

    def _splitter(self, delimiter: str, width: int = 0) -> Splitter:
        return Splitter(delimiter, width, None if self._subject.keys else self._subject.is_unit)

    def _split(self, lines: Cells, delimiter: str) -> list[Row]:
        return [row for rows in self._splitter(delimiter).rows([lines]) for row in rows.listed()]

    def _cells(self, line: str) -> Sequence[str]:
        rows = self._split(pa.array([line]), self.delimiter)
        return rows[0].cells if rows else ()

    def _delimiter(self, lines: Cells, hints: Hints) -> str:
        sizes = np.cumsum(pc.binary_length(lines).to_numpy())
        tried = lines[: min(_TRIED_LINES, 2 + int(np.searchsorted(sizes, _TRIED_CHARACTERS)))]
        if keys := self._subject.keys:
            # Long rows of data need not be tried, but long titles must not hide the header.
            tried = pc.utf8_slice_codeunits(lines[:_TRIED_LINES], 0, _LONGEST_LINE)
            return max(
                _DELIMITERS, key=lambda each: keyed_header.likeness(self._split(tried, each), keys)
            )
        series = Series(self._subject)
        counts = {
            each: sum(
                series.has_number(row) and (len(row.cells) > 1 or each == ONE_COLUMN)
                for row in self._split(tried, each)
            )
            for each in (*_DELIMITERS, " ", ONE_COLUMN)
        }
        most = max(counts.values())
        found = next((each for each, count in counts.items() if 2 * count > most), ONE_COLUMN)
        if found == "\t" and self._has_spaces_between_numbers(tried):
            return " "
        if found == "," and hints.decimal != ".":
            return self._comma_or_decimal(series, tried, hints)
        return found

    @staticmethod
    def _has_spaces_between_numbers(lines: Cells) -> bool:
        """OpenFOAM puts tabs between vectors, and spaces within them."""
        tabbed = matching(lines, r"\t").sum()
        return bool(
            2 * matching(lines, r"\t\s*[-+]?\d*\.\d\S* +[-+]?[\d.]\S* +[-+\d.]").sum() > tabbed
        )

    def _comma_or_decimal(self, series: Series, tried: Cells, hints: Hints) -> str:
        """Tell commas between cells from the decimal commas of a file that has none between."""
        rows = self._split(tried, ",")
        start = series.start(rows, spaced=False)
        body = [row for row in rows[start:] if series.has_number(row)]
        lines = [tried[row.number - 1].as_py().strip() for row in body]
        if 2 * sum(bool(re.match(r"[\d/-]+ +\d+,\d|\d+,\d+ +\d", s)) for s in lines) > len(lines):
            return " "
        body = [row for row, line in zip(body, lines, strict=True) if line[0].isdigit()]
        pairs = [re.fullmatch(r"(\d{1,3})(?:,(\d+)[^\d,]*|[^\d,]*)", s) for s in lines]
        found = [pair for pair in pairs if pair]
        if not found or len(found) < len(body):
            return ","
        wholes = [int(pair[1]) for pair in found]
        if wholes == list(range(wholes[0], wholes[0] + len(wholes))):
            return ","
        above = rows[start - 1].cells if start else ()
        names = above[: used(above)]
        tenths = all(len(pair[2] or "") < 2 for pair in found)
        is_one = len(names) == 1 or (names and self._subject.is_unit(names[-1]))
        if is_one or (tenths and not names) or hints.decimal:
            return ONE_COLUMN
        if len(names) == 2 and not tenths:
            return ","
        raise row_fault(
            body[0].number,
            f"the comma in {quoted(found[0][0])} could mark decimals or a second column; put a "
            "header above it with one name for each column",
        )


def _vectors(line: str) -> list[str]:
    """OpenFOAM's moments(pressure viscous) stands for two vectors of three components."""

    def spelled(found: re.Match[str]) -> str:
        return " ".join(f"{found[1]}_{part}_{x}" for part in found[2].split() for x in "xyz")

    return re.sub(r"\b(\w+)\(([\w ]+)\)", spelled, line).split()
