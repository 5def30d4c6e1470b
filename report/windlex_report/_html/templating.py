"""The templates, in which all text is escaped, and their stylesheet."""

import re
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import TypeVar

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from windlex_report._tables.wording import figure, printable

_Item = TypeVar("_Item")

MOST_COLUMNS = 9
"""Of standards, in the width of a printed page."""


def render(template: str, **values: object) -> Markup:
    return Markup(_environment().get_template(f"{template}.html").render(values))


@cache
def stylesheet() -> str:
    """For the fragments, inside an element of the class "windlex"."""
    return (files(__package__) / "templates" / "report.css").read_text("utf-8")


def anchor(*names: str) -> str:
    """An id, which differs for different names."""
    return "_".join(re.sub(r"[^a-z0-9-]", lambda m: f"X{ord(m[0]):X}X", name) for name in names)


def blocks(items: Sequence[_Item], most: int = MOST_COLUMNS) -> list[Sequence[_Item]]:
    """As few as possible, and of nearly equal length."""
    count = -(-len(items) // most)
    ends = [-(-len(items) * block // count) for block in range(1, count + 1)]
    return [items[start:end] for start, end in zip([0, *ends], ends, strict=False)]


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_plain,
        auto_reload=False,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"anchor": anchor, "blocks": blocks}
    environment.filters["figure"] = figure
    return environment


def _plain(value: object) -> object:
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value
