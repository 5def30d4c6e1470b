"""Blocks as the JSON that `report.typ` reads. No text is ever put into Typst's own language."""

import json
import re
from importlib.resources import files
from typing import Any

import typst

from windlex_report._charts.drawing import inline_svg, key_svg
from windlex_report._content.blocks import (
    Block,
    Cell,
    Contents,
    Document,
    Figure,
    Group,
    Heading,
    Line,
    Paragraph,
    Row,
    Sketch,
    Span,
    Table,
    Text,
)
from windlex_report._maths.nodes import Node
from windlex_report._pdf.fonts import advice, families_for, fonts
from windlex_report._tables.wording import printable, shortened

_PAPERS = {"a4": "a4", "letter": "us-letter"}
# Typst keeps its work for so many runs, which in a server would come to gigabytes. It has no call
# to forget, so empty runs push the work out.
_REMEMBERED = 11
# Typst never breaks a word, however far it runs over.
_LONG_WORD = re.compile(r"[A-Za-z0-9_]{21,}")
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=%|(?:m|s|h|min|Hz|ft|kN|kip|MN|mph|kg|lb|milli)\b)")


def as_pdf(document: Document) -> tuple[bytes, str | None]:
    """With a notice, which page 1 has too, if the fonts lack some of its letters."""
    data: dict[str, Any] = {
        "title": printable(document.title),
        "firm": _plain(document.firm),
        "footer": _plain(shortened(document.footer, 90)),
        "paper": _PAPERS[document.paper],
        "logo": list(document.logo or b""),
        "front": list(map(_block, document.front)),
        "body": list(map(_block, document.body)),
    }
    data["fonts"], missing = families_for(json.dumps(data, ensure_ascii=False))
    if notice := advice(missing) if missing else None:
        data["front"].append(_block(Paragraph(notice, "warnings")))
    text = json.dumps(data, ensure_ascii=False)
    text = text.translate({ord(each): f"[U+{ord(each):04X}]" for each in missing})
    # Typst takes several files as a dictionary, though its type stubs do not say so.
    sources: Any = {
        "main.typ": (files(__package__) / "report.typ").read_bytes(),
        "maths.typ": (files(__package__) / "maths.typ").read_bytes(),
        "report.json": text.encode(),
    }
    content = typst.compile(sources, font_paths=fonts(), pdf_tags=False)
    for _ in range(_REMEMBERED):
        typst.compile(b"", font_paths=fonts())
    return content, notice


def _plain(text: str) -> str:
    text = _BEFORE_A_UNIT.sub("\N{NO-BREAK SPACE}", printable(text))
    return _LONG_WORD.sub(lambda word: "\N{ZERO WIDTH SPACE}".join(word[0]), text)


def _maths(node: Node) -> list[Any]:
    parts: list[Any] = []
    for part in map(_maths, node.parts):
        # Typst limits how deeply calls may nest.
        parts += part[2] if node.kind == part[0] == "row" else [part]
    return [node.kind, printable(node.text), parts]


def _text(text: Text) -> Any:
    match text:
        case str():
            return _plain(text)
        case Span(words, kind, link):
            return {"text": _plain(words), "kind": kind, "link": link}
        case Node():
            return {"maths": _maths(text)}
    return list(map(_text, text))


def _row(row: Row) -> dict[str, Any]:
    cells = (each if isinstance(each, Cell) else Cell(each) for each in row.cells)
    return {"kind": row.kind, "cells": [[_text(each.text), each.span, each.kind] for each in cells]}


def _svg(inline: str) -> str:
    return inline.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1)


def _block(block: Block) -> dict[str, Any]:
    fields: dict[str, Any]
    match block:
        case Heading(text, level):
            fields = {"text": _plain(text), "level": level}
        case Paragraph(text, kind):
            fields = {"text": _text(text), "kinds": kind.split()}
        case Table(_, columns, head, body, kind):
            fields = {"columns": columns, "kinds": kind.split()}
            fields |= {"head": list(map(_row, head)), "body": list(map(_row, body))}
        case Line(meaning, symbol, rows, source):
            fields = {"meaning": _plain(meaning), "source": _plain(source)}
            fields |= {"symbol": _maths(symbol), "rows": list(map(_maths, rows))}
            fields["width"] = symbol.width + max(each.width for each in rows)
        case Figure(charts):
            fields = {
                "title": _plain(charts.title),
                "keys": [[_svg(key_svg(each.style)), _plain(each.label)] for each in charts.legend],
                "panels": [_svg(inline_svg(each, "chart", "")) for each in charts.panels],
                "note": _plain(" ".join(charts.notes)),
            }
        case Sketch(svg):
            fields = {"svg": _svg(svg)}
        case Contents(sections):
            fields = {"sections": list(sections.items())}
        case Group(blocks, kind, name):
            fields = {"blocks": list(map(_block, blocks)), "kinds": kind.split(), "id": name}
    return {"is": type(block).__name__, **fields}
