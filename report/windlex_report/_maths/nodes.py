"""The pieces of a typeset formula, and how a long one is broken into rows."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

MINUS, TIMES = "\N{MINUS SIGN}", "\N{MULTIPLICATION SIGN}"
_SCRIPT = 0.72


class Node(NamedTuple):
    kind: Literal[
        "letter",
        "word",
        "number",
        "operator",  # with space on both sides
        "sign",  # with none
        "gap",
        "bracket",  # one of a pair that a break has parted
        "row",
        "fence",  # its text is the two brackets
        "fraction",
        "root",
        "accent",
        "result",
        "scripts",  # a base, what is below and what is above
        "cases",  # values and their conditions, in turn
    ]
    text: str = ""
    parts: tuple["Node", ...] = ()
    width: float = 0
    """An estimate, in ems."""


NOTHING = Node("row")
GAP = Node("gap", width=0.17)


def letter(text: str) -> Node:
    return Node("letter", text, (), sum(0.8 if each.isupper() else 0.56 for each in text))


def word(text: str) -> Node:
    return Node("word", text, (), sum(0.75 if each.isupper() else 0.5 for each in text))


def digits(text: str) -> Node:
    return Node("number", text, (), 0.5 * len(text) - 0.22 * text.count("."))


def operator(text: str) -> Node:
    return Node("operator", text, (), 0.75 if text == "·" else 1.3)


def sign(text: str) -> Node:
    return Node("sign", text, (), 0.3 if text in ",;" else 0.8)


def row(*parts: Node) -> Node:
    return parts[0] if len(parts) == 1 else Node("row", "", parts, sum(p.width for p in parts))


def joined(parts: Iterable[Node], between: Node) -> Node:
    return row(*[each for part in parts for each in (between, part)][1:])


def fence(inner: Node, pair: str = "()") -> Node:
    return Node("fence", pair, (inner,), inner.width + 1.1)


def fraction(above: Node, below: Node) -> Node:
    return Node("fraction", "", (above, below), max(above.width, below.width) + 0.3)


def root(inner: Node) -> Node:
    return Node("root", "", (inner,), inner.width + 1.1)


def accent(inner: Node, mark: str) -> Node:
    return Node("accent", mark, (inner,), inner.width)


def scripts(base: Node, below: Node = NOTHING, above: Node = NOTHING) -> Node:
    if below == above == NOTHING:
        return base
    width = base.width + _SCRIPT * max(below.width, above.width) + 0.05
    return Node("scripts", "", (base, below, above), width)


def cases(*parts: Node) -> Node:
    width = sum(max(each.width for each in parts[column::2]) for column in (0, 1))
    return Node("cases", "", parts, width + 2)


def broken(node: Node, room: float) -> list[Node]:
    """As rows of about `room` ems. A fraction that is a little wider is better left whole."""
    rows: list[Node] = []
    for piece in _pieces(node, room * 1.08):
        if rows and rows[-1].width + piece.width <= room:
            rows[-1] = row(rows[-1], piece)
        else:
            rows.append(piece)
    return rows


def _pieces(node: Node, room: float) -> list[Node]:
    """What cannot be broken as it stands is rewritten on one line, with brackets."""
    if node.width <= room or not node.parts or node.kind == "result":
        return [node]
    first, *rest = node.parts
    match node.kind:
        case "fence":
            opening, closing = (Node("bracket", each, (), 0.6) for each in node.text)
            pieces = _pieces(first, room - 1)
            pieces[0] = row(opening, pieces[0])
            return [*pieces[:-1], row(pieces[-1], closing)]
        case "fraction":
            return _pieces(row(fence(first, "[]"), operator("/"), fence(rest[0], "[]")), room)
        case "root":
            return _pieces(scripts(fence(first, "[]"), above=digits("0.5")), room)
        case "scripts":
            *pieces, last = _pieces(first, max(room - (node.width - first.width), room / 2))
            return [*pieces, scripts(last, *rest)]
        case "cases":
            pairs = zip(node.parts[::2], node.parts[1::2], strict=True)
            each_case = (row(value, word(" "), condition) for value, condition in pairs)
            return _pieces(fence(joined(each_case, word("; ")), "{}"), room)
    pieces, leading = [], []
    for part in node.parts:
        # A row begins with its operator, and a product that is broken gets one.
        if part.kind in ("operator", "sign", "word", "gap") and part is not node.parts[-1]:
            leading.append(operator("·") if part == GAP else part)
        else:
            head, *tail = _pieces(part, room)
            pieces += [row(*leading, head), *tail]
            leading = []
    return pieces
