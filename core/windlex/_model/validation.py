"""Turning untrusted data into a `Case`, or into faults that name their key and cause."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import islice
from typing import Any, TypeVar, get_args

from pydantic import ValidationError

from windlex._base.errors import CaseError, Violation, nearest, printable, quoted, refusal, unknown
from windlex._base.units import LENGTH, to_si_within
from windlex._model.case import Case
from windlex._model.fields import GREATEST_HEIGHT, Table

_Table = TypeVar("_Table", bound=Table)

_MOST_HEIGHTS = 1000
_MISSING = {
    "wind.averaging": "missing. A speed means nothing without its averaging time: "
    'give one such as "3 s", "10 min", "1 h" or "fastest-mile"',
}


def parse_case(data: Case | Mapping[str, Any]) -> Case:
    """Validate a case that is given as nested mappings, with the keys of a case file.

    A `Case` is validated again, since pydantic's ``model_copy`` does not check its updates.
    Raises `CaseError` with every fault found.
    """
    return parse(Case, data)


def parse(kind: type[_Table], data: object) -> _Table:
    try:
        return kind.model_validate(data)
    except ValidationError as error:
        raise CaseError(_violations(error.errors(include_url=False), keys_of(kind))) from None


def with_standards(data: Case | Mapping[str, Any], standards: Iterable[str] | None) -> Case:
    """The validated case, with `standards` in place of its own list if they are given."""
    case = parse_case(data)
    if standards is None:
        return case
    ids = [standards] if isinstance(standards, str) else list(standards)
    return parse_case(case.model_copy(update={"standards": ids}))


def parse_heights(heights: Iterable[float | str] | None) -> list[float]:
    """Heights above the ground, in m."""
    if isinstance(heights, str) or not isinstance(heights, Iterable | None):
        raise refusal("heights", f"expected a list of heights, not {quoted(heights)}")
    given = [] if heights is None else list(islice(heights, _MOST_HEIGHTS + 1))
    if len(given) > _MOST_HEIGHTS:
        raise refusal("heights", f"at most {_MOST_HEIGHTS} heights")
    parsed = []
    for position, height in enumerate(given):
        try:
            parsed.append(to_si_within(height, LENGTH, 0, GREATEST_HEIGHT))
        except ValueError as error:
            raise refusal(f"heights[{position}]", str(error)) from None
    return parsed


@cache
def keys_of(kind: type[Table]) -> dict[str, list[str]]:
    """The keys of a table and of each table within it, by dotted path."""
    tables = {"": list(kind.model_fields)}
    for name, field in kind.model_fields.items():
        for inner in tables_in(field.annotation):
            tables |= {f"{name}.{path}".rstrip("."): keys for path, keys in keys_of(inner).items()}
    return tables


def tables_in(annotation: object) -> Iterator[type[Table]]:
    if arguments := get_args(annotation):
        for each in arguments:
            yield from tables_in(each)
    elif isinstance(annotation, type) and issubclass(annotation, Table):
        yield annotation


def _violations(
    errors: Sequence[Mapping[str, Any]], tables: Mapping[str, list[str]]
) -> list[Violation]:
    def keys_beside(place: Sequence[str | int]) -> list[str]:
        return tables[".".join(each for each in place[:-1] if isinstance(each, str))]

    strays = [error["loc"] for error in errors if error["type"] == "extra_forbidden"]
    misspelt = {(*place[:-1], nearest(place[-1], keys_beside(place))) for place in strays}
    violations = []
    for error in errors:
        place = error["loc"]
        field = "".join(
            f"[{each}]" if isinstance(each, int) else f".{printable(each)}" for each in place
        ).removeprefix(".")
        if error["type"] == "extra_forbidden":
            violations.append(Violation(field, _unknown_key(place[-1], keys_beside(place), tables)))
        elif error["type"] == "missing":
            if place not in misspelt:
                violations.append(Violation(field, _MISSING.get(field, "missing")))
        else:
            cause = error.get("ctx", {}).get("error", error["msg"])
            violations.append(Violation(field, str(cause)))
    return violations


def _unknown_key(key: str, valid: list[str], tables: Mapping[str, list[str]]) -> str:
    homes = [
        f"[{name}]" if name else "the top of the file"
        for name, keys in tables.items()
        if key in keys
    ]
    if homes:
        return (
            f"unknown key here; {key!r} belongs in {' or '.join(homes)}. Valid: {', '.join(valid)}"
        )
    return unknown("key", key, valid)
