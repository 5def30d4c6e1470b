"""A typeset formula as MathML, which browsers draw with no script."""

from html import escape

from windlex_report._maths.nodes import NOTHING, Node
from windlex_report._tables.wording import printable


def mathml(node: Node) -> str:
    return f"<math>{_inside(node)}</math>"


def _inside(node: Node) -> str:
    """Rows within a row need no elements of their own."""
    return "".join(map(_inside, node.parts)) if node.kind == "row" else _element(node)


def _element(node: Node) -> str:
    text = escape(printable(node.text), quote=False)
    match node.kind, node.parts:
        case "letter", _:
            return f"<mi>{text}</mi>"
        case "word", _:
            return f"<mtext>{text.replace(' ', chr(0xA0))}</mtext>"
        case "number", _:
            return f"<mn>{text}</mn>"
        case "operator", _:
            return f'<mo form="infix">{text}</mo>'
        case "sign", _:
            return f'<mo lspace="0" rspace="0">{text}</mo>'
        case "bracket", _:
            return f'<mo stretchy="false">{text}</mo>'
        case "gap", _:
            return '<mspace width=".17em"></mspace>'
        case "fence", (inner,):
            inside = _element(inner)
            mo = "<mo>" if "<mfrac>" in inside or "<mtable>" in inside else '<mo stretchy="false">'
            return f"<mrow>{mo}{text[0]}</mo>{inside}{mo}{text[1]}</mo></mrow>"
        case "fraction", (above, below):
            return f"<mfrac>{_element(above)}{_element(below)}</mfrac>"
        case "root", (inner,):
            return f"<msqrt>{_inside(inner)}</msqrt>"
        case "accent", (inner,):
            return f'<mover accent="true">{_element(inner)}<mo>{text}</mo></mover>'
        case "result", (inner,):
            return f'<mrow class="result">{_inside(inner)}</mrow>'
        case "scripts", (_, below, above):
            tag = f"m{'sub' * (below != NOTHING)}{'sup' * (above != NOTHING)}"
            inside = "".join(_element(each) for each in node.parts if each != NOTHING)
            return f"<{tag}>{inside}</{tag}>"
        case "cases", parts:
            pairs = zip(map(_inside, parts[::2]), map(_inside, parts[1::2]), strict=True)
            rows = "".join(f"<mtr><mtd>{a}</mtd><mtd>{b}</mtd></mtr>" for a, b in pairs)
            return f"<mrow><mo>{{</mo><mtable>{rows}</mtable></mrow>"
    return f"<mrow>{_inside(node)}</mrow>"
