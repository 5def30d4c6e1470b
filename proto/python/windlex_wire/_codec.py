"""Between protobuf messages and the core's types, whose fields have the same names."""

import itertools
from collections.abc import Iterator
from typing import Any, TypeVar

from google.protobuf import json_format, struct_pb2, unknown_fields
from google.protobuf.message import Message
from pydantic import BaseModel

from windlex import Comparison
from windlex._base import refusal
from windlex._model import FASTEST_MILE

_Message = TypeVar("_Message", bound=Message)
_Model = TypeVar("_Model", bound=BaseModel)

_MOST_PARTS = 100_000


def write_request(query: BaseModel, request: _Message) -> _Message:
    data = query.model_dump(mode="json", exclude_none=True)
    for basis in _bases(data):
        if basis.get("averaging") == FASTEST_MILE:
            del basis["averaging"]
            basis["fastest_mile"] = True
    return json_format.ParseDict(data, request)


def read_request(request: Message) -> dict[str, Any]:
    """The fields that are set, as a case file would give them. They are not yet validated."""
    data: dict[str, Any] = _read(request, "", itertools.count(1))
    for basis in _bases(data):
        if basis.pop("fastest_mile", False):
            basis["averaging"] = FASTEST_MILE
    return data


def _bases(data: dict[str, Any]) -> list[dict[str, Any]]:
    """The tables with an averaging time, which on the wire is never a text."""
    service_winds = data.get("service", {}).get("wind", [])
    return [*(data[key] for key in ("wind", "to") if key in data), *service_winds]


def write_answer(answer: BaseModel, response: _Message) -> _Message:
    results = answer.results if isinstance(answer, Comparison) else ()
    data = answer.model_dump(
        mode="json", exclude_none=True, exclude={"results"} if results else None
    )
    json_format.ParseDict(data, response)
    # A result holds only plain fields, which a message's constructor takes ten times as fast.
    message: Any = response
    for result in results:
        message.results.add(**result.model_dump(mode="json", exclude_none=True))
    return response


def read_answer(response: Message, kind: type[_Model]) -> _Model:
    data = json_format.MessageToDict(
        response, preserving_proto_field_name=True, always_print_fields_with_no_presence=True
    )
    return kind.model_validate(data)


def refuse_unknown_fields(message: Message, path: str) -> None:
    # Ignoring what a newer client sent, such as a hill, would give a plausible wrong number.
    if unknown := unknown_fields.UnknownFieldSet(message):
        raise refusal(
            path,
            f"this server does not know field number {unknown[0].field_number} of "
            f"{message.DESCRIPTOR.name}; it may be older than the client",
        )


def _read(value: Any, path: str, count: Iterator[int]) -> Any:
    """Unlike MessageToDict, this keeps NaN for validation to name, and sees unknown fields."""
    if next(count) > _MOST_PARTS:
        raise refusal(path, f"a request has at most {_MOST_PARTS:,} values, besides arrays")
    if isinstance(value, struct_pb2.Struct):
        return {key: _read(item, f"{path}.{key}", count) for key, item in value.fields.items()}
    if isinstance(value, struct_pb2.ListValue):
        return [_read(item, path, count) for item in value.values]
    if isinstance(value, struct_pb2.Value):
        kind = value.WhichOneof("kind")
        return (
            None if kind in (None, "null_value") else _read(getattr(value, str(kind)), path, count)
        )
    if not isinstance(value, Message):
        return value

    refuse_unknown_fields(value, path)
    data: dict[str, Any] = {}
    for field, item in value.ListFields():
        place = f"{path}.{field.name}".lstrip(".")
        if field.message_type and field.message_type.GetOptions().map_entry:
            data[field.name] = {key: _read(item[key], f"{place}.{key}", count) for key in item}
        elif field.is_repeated and field.type == field.TYPE_DOUBLE:
            data[field.name] = list(item)
        elif field.is_repeated:
            data[field.name] = [_read(each, place, count) for each in item]
        else:
            data[field.name] = _read(item, place, count)
    return data
