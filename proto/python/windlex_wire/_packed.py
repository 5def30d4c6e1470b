"""Between NumPy's arrays and packed fields, through the bytes that they have in common."""

import numpy as np
from numpy.typing import NDArray

from windlex.plugin import Array
from windlex_wire.v1.batch_pb2 import Doubles, Positions


def write_doubles(numbers: Array, message: Doubles) -> None:
    message.MergeFromString(_first_field(np.asarray(numbers, "<f8").tobytes()))


def write_positions(positions: NDArray[np.int32], message: Positions) -> None:
    message.MergeFromString(_first_field(np.asarray(positions, "<u4").tobytes()))


def read_doubles(message: Doubles, rows: int) -> Array:
    return np.frombuffer(_array_bytes(message, rows, 8), "<f8").astype(np.float64)


def read_positions(message: Positions, rows: int, choices: int) -> NDArray[np.int32]:
    positions = np.frombuffer(_array_bytes(message, rows, 4), "<u4")
    if rows and positions.max() >= choices:
        raise ValueError(f"position {positions.max()} is outside a list of {choices}")
    return positions.astype(np.int32)


def _first_field(payload: bytes) -> bytes:
    """The tag of field 1, the length as a varint, and the payload."""
    head, length = bytearray(b"\x0a"), len(payload)
    while length > 0x7F:
        head.append(length & 0x7F | 0x80)
        length >>= 7
    return bytes([*head, length]) + payload


def _array_bytes(message: Doubles | Positions, rows: int, width: int) -> memoryview:
    if len(message.values) != rows:
        raise ValueError(f"has {len(message.values)} values, but row_count is {rows}")
    # They would be written after the array, and so be read as part of it.
    message.DiscardUnknownFields()
    data = message.SerializeToString()
    return memoryview(data)[len(data) - rows * width :]
