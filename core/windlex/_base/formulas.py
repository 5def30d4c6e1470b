"""Formulas as texts: Python expressions in named numbers and the functions of `math`."""

import ast
import keyword
import math
import re
from collections.abc import Mapping
from functools import lru_cache
from types import CodeType
from typing import NamedTuple

_FUNCTIONS = {name: each for name, each in vars(math).items() if callable(each) and name[0] != "_"}
_FUNCTIONS |= {"min": min, "max": max, "abs": abs}
_CONSTANTS = {"pi": math.pi}
_SYNTAX = (
    *(ast.Expression, ast.BinOp, ast.UnaryOp, ast.Call, ast.Name, ast.Constant, ast.Load),
    *(ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.USub),
    *(
        ast.IfExp,
        ast.Compare,
        ast.BoolOp,
        ast.And,
        ast.Or,
        ast.Lt,
        ast.LtE,
        ast.Gt,
        ast.GtE,
        ast.Eq,
    ),
)
_NAME = re.compile(r"(?<![\w.])[A-Za-z_]\w*\b(?!\()")
_SPELLED = str.maketrans({"²": "2", "³": "3", "'": "_prime", "*": "_star"})


class Formula(NamedTuple):
    names: tuple[str, ...]
    """Of the numbers that it needs."""
    code: CodeType

    def __call__(self, numbers: Mapping[str, float]) -> float:
        """NaN where it has no real value."""
        try:
            return float(eval(self.code, _SCOPE, numbers))
        except (ArithmeticError, TypeError, ValueError):
            return math.nan


_SCOPE = {"__builtins__": {}, **_FUNCTIONS, **_CONSTANTS}


@lru_cache(maxsize=4096)
def parsed(text: str) -> Formula:
    """Raises ValueError for anything but arithmetic, comparisons and `a if b else c`."""
    try:
        tree = ast.parse(text, mode="eval")
    except SyntaxError as error:
        raise ValueError(f"it is not a Python expression: {error.msg}") from None
    for node in ast.walk(tree):
        is_call = isinstance(node, ast.Call)
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") not in _FUNCTIONS:
            raise ValueError(f"{ast.unparse(node.func)} is not a function of math, min, max or abs")
        is_text = isinstance(node, ast.Constant) and type(node.value) not in (int, float)
        if is_text or not (is_call or isinstance(node, _SYNTAX)):
            raise ValueError(f"it uses {type(node).__name__}, which a formula cannot")
    names = (name for name in _NAME.findall(text) if not keyword.iskeyword(name))
    needed = dict.fromkeys(name for name in names if name not in _CONSTANTS)
    return Formula(tuple(needed), compile(tree, "<formula>", "eval"))


def renamed(text: str, names: Mapping[str, str]) -> str:
    return _NAME.sub(lambda name: names.get(name[0], name[0]), text) if names else text


@lru_cache(maxsize=4096)
def name_of(symbol: str) -> str:
    """Its name in formulas: Cp_w for "Cp,w", B2 for "B²", and V_mean_h for "V_mean(h)"."""
    name = re.sub(r"[^A-Za-z0-9]+", "_", symbol.translate(_SPELLED)).strip("_")
    name = name if name[:1].isalpha() else f"x_{name}"
    return f"{name}_" if keyword.iskeyword(name) or name in _CONSTANTS else name
