"""What a checker's calculator makes of a formula. Its text is parsed, and never run."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

DIGITS = 5
_MOST_DIGITS = 15
_AGREEMENT = 3e-4
_FUNCTIONS: dict[str, Any] = vars(math) | {"min": min, "max": max, "abs": abs}
_OPERATIONS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
}


@lru_cache(maxsize=4096)
def tree_of(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def digits_for(tree: ast.expr, inputs: Mapping[str, float], value: float) -> int:
    """So many that the printed numbers give the value, even where a difference cancels."""
    for digits in range(DIGITS, _MOST_DIGITS + 1):
        if math.isclose(value_of(tree, inputs, digits), value, rel_tol=_AGREEMENT):
            return digits
    return DIGITS


def value_of(tree: ast.expr, inputs: Mapping[str, float], digits: int = 17) -> float:
    """With every number rounded to so many digits. NaN where it has no value."""

    def of(node: ast.expr) -> float:
        match node:
            case ast.Constant(int(number) | float(number)):
                return rounded(number, digits + 1)
            case ast.Name(name):
                return math.pi if name == "pi" else rounded(inputs[name], digits)
            case ast.UnaryOp(ast.USub(), operand):
                return -of(operand)
            case ast.BinOp(left, op, right):
                return _OPERATIONS[type(op)](of(left), of(right))
            case ast.Call(ast.Name(name), arguments):
                return float(_FUNCTIONS[name](*map(of, arguments)))
            case ast.IfExp(test, body, otherwise):
                return of(body if of(test) else otherwise)
            case ast.BoolOp(op, values):
                return (all if isinstance(op, ast.And) else any)(map(of, values))
            case ast.Compare(left, ops, others):
                terms = zip(ops, [left, *others], others, strict=False)
                return all(_OPERATIONS[type(op)](of(a), of(b)) for op, a, b in terms)
        raise ValueError(type(node).__name__)

    try:
        return of(tree)
    except (ArithmeticError, LookupError, TypeError, ValueError):
        return math.nan
