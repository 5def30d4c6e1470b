"""A Python expression, typeset in its symbols or with its numbers put in."""

import ast
from collections.abc import Iterator, Mapping
from enum import IntEnum
from functools import reduce
from typing import NamedTuple

from windlex_report._maths import nodes
from windlex_report._maths.arithmetic import DIGITS, rounded, value_of
from windlex_report._maths.nodes import GAP, MINUS, TIMES, Node, fence, joined, operator, row, word
from windlex_report._maths.symbols import is_compound, symbol

_RELATIONS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "=", ast.NotEq: "≠"}
_OPPOSITES: dict[type, type[ast.cmpop]] = {
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
    ast.Eq: ast.NotEq,
}
_FUNCTIONS = {"log": word("ln"), "log10": nodes.scripts(word("log"), nodes.digits("10"))}
_FENCES = {"abs": "||", "fabs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}


class _Binds(IntEnum):
    """How tightly. A piece that binds less tightly than its place asks gets brackets."""

    SUM = 0
    PRODUCT = 1
    FRACTION = 2
    POWER = 3
    ATOM = 4


_Piece = tuple[Node, _Binds]


def number(value: float, digits: int = DIGITS) -> Node:
    return _number(value, digits)[0]


def plain(value: float, digits: int = DIGITS) -> str:
    """With no power of ten, and no zeros after its last digit."""
    size = f"{value:.{digits - 1}e}".partition("e")[2]
    text = f"{rounded(value, digits):z.{max(digits - 1 - int(size), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def power_of_ten(value: float, digits: int = DIGITS) -> int:
    """A multiple of three, as engineers have it. It is 0 for a number that reads well without."""
    power = int(f"{value:.{digits - 1}e}".partition("e")[2])
    return 0 if -5 < power < 6 else power // 3 * 3


def _number(value: float, digits: int) -> _Piece:
    power = power_of_ten(value, digits)
    node, binds = nodes.digits(plain(abs(value) / 10.0**power, digits)), _Binds.ATOM
    if power:
        exponent = nodes.digits(str(power).replace("-", MINUS))
        node = row(node, nodes.sign(TIMES), nodes.scripts(nodes.digits("10"), above=exponent))
        binds = _Binds.PRODUCT
    return (row(nodes.sign(MINUS), node), _Binds.SUM) if value < 0 else (node, binds)


class Typesetter(NamedTuple):
    symbols: Mapping[str, str]
    """The symbol of each name's line."""
    numbers: Mapping[str, float] = {}
    """Put in for their names. Of a choice that they settle, only the branch taken is shown."""
    digits: int = DIGITS
    is_small: bool = False
    """Within an exponent, where a fraction stays on one line."""

    def __call__(self, tree: ast.expr, least: _Binds = _Binds.SUM) -> Node:
        node, binds = self._piece(tree)
        return node if binds >= least else fence(node)

    def factor(self, tree: ast.expr) -> Node:
        return self(tree, _Binds.PRODUCT)

    def reasons(self, tree: ast.AST) -> Iterator[Node]:
        """The comparisons that chose those branches."""
        if isinstance(tree, ast.IfExp) and (holds := self._settled(tree.test)) is not None:
            if holds:
                yield self(tree.test)
            elif isinstance(test := tree.test, ast.Compare) and len(test.ops) == 1:
                opposite = _OPPOSITES[type(test.ops[0])]()
                yield self(ast.Compare(test.left, [opposite], test.comparators))
            yield from self.reasons(tree.body if holds else tree.orelse)
        else:
            for child in ast.iter_child_nodes(tree):
                yield from self.reasons(child)

    def _settled(self, test: ast.expr) -> bool | None:
        holds = value_of(test, self.numbers) if self.numbers else None
        return bool(holds) if holds in (0, 1) else None

    def _piece(self, tree: ast.expr) -> _Piece:
        match tree:
            case ast.Constant(int(value) | float(value)):
                return _number(value, self.digits + 1)
            case ast.Name(name) if name in self.numbers:
                return _number(self.numbers[name], self.digits)
            case ast.Name(name):
                text = self.symbols.get(name, name)
                node = symbol(text)
                is_raised = any(each in text for each in "²³'*")
                binds = _Binds.ATOM if node.kind != "row" or "(" in text else _Binds.PRODUCT
                return node, _Binds.SUM if is_compound(text) else min(binds, _Binds(4 - is_raised))
            case ast.UnaryOp(ast.USub(), operand):
                return row(nodes.sign(MINUS), self(operand, _Binds.PRODUCT)), _Binds.SUM
            case ast.BinOp(left, op, right):
                return self._operation(left, op, right)
            case ast.Call(ast.Name(name), arguments):
                return self._call(name, arguments)
            case ast.IfExp(test, body, otherwise) if (holds := self._settled(test)) is not None:
                return self._piece(body if holds else otherwise)
            case ast.IfExp():
                return nodes.cases(*self._cases(tree)), _Binds.SUM
            case ast.BoolOp(op, values):
                between = word(" and " if isinstance(op, ast.And) else " or ")
                return joined((self(each, _Binds.PRODUCT) for each in values), between), _Binds.SUM
            case ast.Compare(left, ops, others):
                rest = (
                    row(operator(_RELATIONS[type(op)]), self(other))
                    for op, other in zip(ops, others, strict=True)
                )
                return row(self(left), *rest), _Binds.PRODUCT
        return word(ast.unparse(tree)), _Binds.SUM

    def _operation(self, left: ast.expr, op: ast.operator, right: ast.expr) -> _Piece:
        match op:
            case ast.Add() | ast.Sub():
                between = operator("+" if isinstance(op, ast.Add) else MINUS)
                first = self(left)
                first = fence(first) if first.kind == "cases" else first
                return row(first, between, self(right, _Binds.PRODUCT)), _Binds.SUM
            case ast.Mult():
                is_negated = isinstance(left, ast.UnaryOp)
                first = self(left, _Binds.SUM if is_negated else _Binds.PRODUCT)
                second = self(right, _Binds.PRODUCT)
                product = row(first, self._times(second), second)
                return product, _Binds.SUM if is_negated else _Binds.PRODUCT
            case ast.Div() if self.is_small:
                above, below = self(left, _Binds.PRODUCT), self(right, _Binds.POWER)
                return row(above, nodes.sign("/"), below), _Binds.SUM
            case ast.Div() if isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div):
                return self._operation(left.left, op, ast.BinOp(left.right, ast.Mult(), right))
            case ast.Div():
                return nodes.fraction(self(left), self(right)), _Binds.FRACTION
        base, exponent = self(left, _Binds.ATOM), self._replace(is_small=True)(right)
        if base.kind == "scripts":
            return nodes.scripts(base.parts[0], base.parts[1], exponent), _Binds.POWER
        return nodes.scripts(base, above=exponent), _Binds.POWER

    def _times(self, second: Node) -> Node:
        """A bare space stands only where it cannot be misread."""
        while second.kind in ("row", "scripts", "accent") and second.parts:
            second = second.parts[0]
        if self.numbers or second.kind == "number":
            return operator(TIMES)
        return GAP if second.kind in ("letter", "root") else operator("·")

    def _call(self, name: str, arguments: list[ast.expr]) -> _Piece:
        one = ast.Constant(1)
        match name, arguments:
            case "sqrt", [inner]:
                return nodes.root(self(inner)), _Binds.POWER
            case "hypot", _:
                squares: list[ast.expr] = [
                    ast.BinOp(each, ast.Pow(), ast.Constant(2)) for each in arguments
                ]
                total = reduce(lambda a, b: ast.BinOp(a, ast.Add(), b), squares)
                return self._call("sqrt", [total])
            case "pow", [base, exponent]:
                return self._operation(base, ast.Pow(), exponent)
            case "expm1", _:
                return self._operation(ast.Call(ast.Name("exp"), arguments, []), ast.Sub(), one)
            case "log1p", [inner]:
                return self._call("log", [ast.BinOp(one, ast.Add(), inner)])
            case "log", [inner, base]:
                return row(nodes.scripts(word("log"), self(base)), fence(self(inner))), _Binds.POWER
            case _, [inner] if name in _FENCES:
                return fence(self(inner), _FENCES[name]), _Binds.ATOM
        listed = joined((self(each) for each in arguments), word(", "))
        return row(_FUNCTIONS.get(name, word(name)), fence(listed)), _Binds.POWER

    def _cases(self, tree: ast.expr) -> Iterator[Node]:
        while isinstance(tree, ast.IfExp):
            yield from (self(tree.body), row(word("if "), self(tree.test)))
            tree = tree.orelse
        yield from (self(tree), word("otherwise"))
