"""Messages as bytes: protobuf's binary form, and a strict reading of its JSON form."""

import json
from collections.abc import Iterator
from itertools import islice
from typing import Any, Protocol, TypeVar

from google.protobuf import json_format
from google.protobuf.descriptor import FieldDescriptor
from google.protobuf.message import DecodeError, Message

from windlex import CaseError, Violation
from windlex._base import printable, quoted, refusal, unknown

_Message = TypeVar("_Message", bound=Message)

_MOST_VALUES = 500_000
_MOST_OBJECTS = 10_000
_MOST_FAULTS = 20
_FLOATS = (FieldDescriptor.TYPE_DOUBLE, FieldDescriptor.TYPE_FLOAT)


class Encoding(Protocol):
    def read(self, data: bytes, message: _Message) -> _Message:
        """Fills `message`. Raises `CaseError`."""

    def write(self, message: Message) -> bytes: ...


class _Binary:
    def read(self, data: bytes, message: _Message) -> _Message:
        try:
            message.ParseFromString(data)
        except DecodeError:
            raise refusal("", f"the request is not a {message.DESCRIPTOR.name}") from None
        return message

    def write(self, message: Message) -> bytes:
        return message.SerializeToString()


class _Json:
    def read(self, data: bytes, message: _Message) -> _Message:
        if data.count(b",") > _MOST_VALUES or data.count(b"{") > _MOST_OBJECTS:
            limits = f"{_MOST_VALUES:,} values and {_MOST_OBJECTS:,} objects"
            raise refusal("", f"a JSON request has at most {limits}")
        try:
            given = json.loads(data or b"{}", object_pairs_hook=_unique)
            if faults := list(islice(_faults(given, message.DESCRIPTOR, ""), _MOST_FAULTS)):
                raise CaseError(faults)
            return json_format.ParseDict(given, message)
        except CaseError:
            raise
        except RecursionError:
            raise refusal("", "the request is nested too deeply") from None
        except json_format.ParseError as error:
            raise refusal("", str(error)[:500]) from None
        except (ValueError, OverflowError) as error:
            raise refusal("", f"not valid JSON: {str(error)[:500]}") from None

    def write(self, message: Message) -> bytes:
        """With the proto's own field names, and empty fields too, as the command's --json has."""
        table = json_format.MessageToDict(
            message, preserving_proto_field_name=True, always_print_fields_with_no_presence=True
        )
        # Item by item, since no other thread runs while json writes one.
        fields = (
            b"%b:[%b]" % (_dumped(key), b",".join([_dumped(each) for each in value]))
            if isinstance(value, list) and value and isinstance(value[0], dict)
            else b"%b:%b" % (_dumped(key), _dumped(value))
            for key, value in table.items()
        )
        return b"{%b}" % b",".join(fields)


BINARY: Encoding = _Binary()
JSON: Encoding = _Json()


def _dumped(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode()


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise refusal("", f"the key {quoted(key)} is given twice")
        table[key] = value
    return table


def _faults(given: object, kind: Any, path: str) -> Iterator[Violation]:
    """protobuf's own parser reads true as 1, and the last of two spellings of a field."""
    if not isinstance(given, dict):
        yield Violation(path, f"expected an object, not {quoted(given)}")
        return
    if kind.full_name == "google.protobuf.Struct":
        return
    fields = {name: each for each in kind.fields for name in (each.name, each.json_name)}
    seen = set()
    for key, value in given.items():
        place = f"{path}.{printable(key)}".lstrip(".")
        if (field := fields.get(key)) is None:
            yield Violation(place, unknown("field", key, kind.fields_by_name))
        elif field.name in seen:
            yield Violation(place, f"{field.name} is given twice")
        elif value is not None:
            seen.add(field.name)
            yield from _faults_in_field(value, field, place)


def _faults_in_field(given: Any, field: Any, path: str) -> Iterator[Violation]:
    if field.message_type and field.message_type.GetOptions().map_entry:
        if not isinstance(given, dict):
            yield Violation(path, f"expected an object, not {quoted(given)}")
            return
        inner = field.message_type.fields_by_name["value"]
        for key, value in given.items():
            yield from _faults_in_value(value, inner, f"{path}.{printable(key)}")
    elif not field.is_repeated:
        yield from _faults_in_value(given, field, path)
    elif not isinstance(given, list):
        yield Violation(path, f"expected a list, not {quoted(given)}")
    elif not (field.type in _FLOATS and set(map(type, given)) <= {int, float}):
        for position, value in enumerate(given):
            yield from _faults_in_value(value, field, f"{path}[{position}]")


def _faults_in_value(given: Any, field: Any, path: str) -> Iterator[Violation]:
    if field.message_type:
        yield from _faults(given, field.message_type, path)
    elif field.type in (FieldDescriptor.TYPE_STRING, FieldDescriptor.TYPE_BYTES):
        if not isinstance(given, str):
            yield Violation(path, f"expected a text, not {quoted(given)}")
    elif field.type == FieldDescriptor.TYPE_BOOL:
        if not isinstance(given, bool):
            yield Violation(path, f"expected true or false, not {quoted(given)}")
    elif not _is_number(given):
        advice = ". ParseCase reads a case with units" * isinstance(given, str)
        yield Violation(path, f"expected a number in SI, not {quoted(given)}{advice}")


def _is_number(given: object) -> bool:
    """A number may stand in quotes, and "NaN" must."""
    if not isinstance(given, str):
        return type(given) in (int, float)
    try:
        float(given)
    except ValueError:
        return False
    return "_" not in given
