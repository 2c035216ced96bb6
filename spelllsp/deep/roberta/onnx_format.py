"""As much of the ONNX file format as our one graph needs. The `onnx` package would add 60 MB.

The numbers are those of the fields in onnx.proto.
"""

import os
import struct
from collections.abc import Sequence

import numpy as np

from spelllsp.model.arrays import Array

type Attribute = int | float | Sequence[int] | Graph

_TYPES = {"float32": 1, "uint8": 2, "int8": 3, "int64": 7}
_FLOAT, _INT, _GRAPH, _INTS = 1, 2, 5, 7  # the types of attribute
_EXTERNAL = 1
_IR_VERSION = 8
_OPERATOR_SETS = {"": 17, "com.microsoft": 1}


class Graph:
    """`constants` are not written out: ONNX Runtime is given them by name. An array that is mapped
    from a file, whole, it reads for itself, in `folder`."""

    def __init__(self, name: str) -> None:
        self.constants: dict[str, Array] = {}
        self.folder = b""
        self._name, self._parts = name, [_field(2, name)]

    @property
    def body(self) -> bytes:
        return b"".join(self._parts)

    def input(self, name: str, dtype: str) -> str:
        self._parts.append(_field(11, _value(name, dtype)))
        return name

    def output(self, source: str, name: str) -> None:
        self._parts += [
            _node("Identity", [source], [name], {}),
            _field(12, _value(name, "float32")),
        ]

    def constant(self, array: Array) -> str:
        name = f"{self._name}.constant{len(self._parts)}"
        if array.size == 1:  # it may be an axis, which has to be known at once
            data = _field(9, array.tobytes())
        elif isinstance(array, np.memmap) and array.filename:
            self.folder, file = os.path.split(os.fsencode(array.filename))
            data = _external(location=file, offset=str(array.offset), length=str(array.nbytes))
        else:
            self.constants[name] = np.ascontiguousarray(array)
            data = _external(location=name)
        shape = b"".join(_field(1, size) for size in array.shape)
        self._parts.append(
            _field(5, shape + _field(2, _TYPES[array.dtype.name]) + _field(8, name) + data)
        )
        return name

    def apply(self, operator: str, *inputs: str | Array, **attributes: Attribute) -> str:
        """An operator of ONNX Runtime's own is named "com.microsoft.Gelu"."""
        names = [each if isinstance(each, str) else self.constant(each) for each in inputs]
        result = f"{self._name}.{len(self._parts)}"
        self._parts.append(_node(operator, names, [result], attributes))
        return result

    def split(self, source: str, parts: int, axis: int) -> list[str]:
        results = [f"{source}.{number}" for number in range(parts)]
        self._parts.append(_node("Split", [source], results, {"axis": axis}))
        return results

    def written(self) -> bytes:
        sets = (_field(8, _field(1, name) + _field(2, n)) for name, n in _OPERATOR_SETS.items())
        return _field(1, _IR_VERSION) + b"".join(sets) + _field(7, self.body)


def _node(
    operator: str, inputs: Sequence[str], outputs: Sequence[str], attributes: dict[str, Attribute]
) -> bytes:
    domain, _, name = operator.rpartition(".")
    fields = [*(_field(1, each) for each in inputs), *(_field(2, each) for each in outputs)]
    fields += [_field(5, _field(1, key) + _attribute(each)) for key, each in attributes.items()]
    return _field(1, b"".join(fields) + _field(4, name) + _field(7, domain))


def _attribute(value: Attribute) -> bytes:
    if isinstance(value, Graph):
        return _field(6, value.body) + _field(20, _GRAPH)
    if isinstance(value, float):
        return _field(2, value) + _field(20, _FLOAT)
    if isinstance(value, int):
        return _field(3, value) + _field(20, _INT)
    return b"".join(_field(8, each) for each in value) + _field(20, _INTS)


def _external(**where: str | bytes) -> bytes:
    entries = (_field(13, _field(1, key) + _field(2, each)) for key, each in where.items())
    return b"".join(entries) + _field(14, _EXTERNAL)


def _value(name: str, dtype: str) -> bytes:
    return _field(1, name) + _field(2, _field(1, _field(1, _TYPES[dtype])))


def _field(number: int, value: int | float | str | bytes) -> bytes:
    """In the wire format of Protocol Buffers."""
    if isinstance(value, float):
        return _varint(number << 3 | 5) + struct.pack("<f", value)
    if isinstance(value, int):
        return _varint(number << 3) + _varint(value)
    data = value.encode() if isinstance(value, str) else value
    return _varint(number << 3 | 2) + _varint(len(data)) + data


def _varint(value: int) -> bytes:
    low, rest = value & 0x7F, value % (1 << 64) >> 7
    return bytes([low | 0x80]) + _varint(rest) if rest else bytes([low])
