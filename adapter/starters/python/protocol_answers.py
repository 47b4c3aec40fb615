"""From what a function of adapter.py returns to the members of a reply."""

from __future__ import annotations

import cmath
import reprlib
from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any, TypeVar

from protocol_requests import CONFIG, CONTROL, RANGE, TYPES, Json
from protocol_types import Config, Control, Report, Segment, Size, Tones

T = TypeVar("T")

_WANTED = {int: "an integer", float: "a real number", complex: "a complex number", str: "a string", bool: "a bool"}


class Unwritable(Exception):
    """An answer holds a value that the protocol cannot carry."""

    def __init__(self, value: object, wanted: str, where: str = "") -> None:
        super().__init__()
        self.value, self.wanted, self.where = value, wanted, where

    def __str__(self) -> str:
        shown = reprlib.repr(self.value)
        if isinstance(self.value, (float, complex)) and cmath.isnan(self.value):
            shown = "NaN"
        elif self.value is not None:
            shown = f"the {type(self.value).__name__} {shown}"
        return f"{shown}{self.where and ' as ' + self.where}; it must be {self.wanted}"


def _plain(value: Any) -> Any:
    """Turns NumPy's arrays and numbers into Python's."""
    return value.tolist() if hasattr(value, "tolist") else value


def _single(value: Any, kind: type) -> Any:
    number: Any = value
    if kind is str and isinstance(value, str):
        return value
    if kind is not str and isinstance(value, (complex, float, int, Number)):
        z = complex(number)
        if kind is complex and cmath.isfinite(z):
            return z.real, z.imag
        if cmath.isfinite(z) and z.imag == 0 and kind(z.real) == z.real:
            return kind(z.real)
    raise Unwritable(value, _WANTED[kind])


def _items(value: Any, wanted: str) -> Iterable[Any]:
    value = _plain(value)
    if isinstance(value, (str, Mapping)) or not isinstance(value, Iterable):
        raise Unwritable(value, wanted)
    return value


def member(where: str, value: Any, kind: type = int, depth: int = 0) -> Any:
    """Returns a value of a kind, inside depth levels of lists, as JSON takes it."""
    if kind is int and depth == 1 and type(value) is list and all(type(item) is int for item in value):
        return value  # most of a large answer
    try:
        if not depth:
            return _single(_plain(value), kind)
        return [member(f"[{i}]", item, kind, depth - 1) for i, item in enumerate(_items(value, "a list"))]
    except Unwritable as why:
        why.where = where + why.where
        raise


def _record(value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise Unwritable(value, f"a {kind.__name__}(...)")
    return value


def _given(record: Json, forms: dict[str, tuple[type, int]]) -> Json:
    """Leaves out the members that are None, as those may be that a claim omits."""
    return {name: member(name, record[name], *form) for name, form in forms.items() if record[name] is not None}


def octets(value: object) -> Json:
    if isinstance(value, (bytes, bytearray)):
        return {"hex": value.hex()}
    if isinstance(value, str):
        raise Unwritable(value, "bytes (see bytes.fromhex)")
    numbers = member("octets", _items(value, "bytes"), int, 1)  # not bytes(value), which copies an array's memory
    for i, number in enumerate(numbers):
        if not 0 <= number <= 255:
            raise Unwritable(number, "0 to 255", f"octets[{i}]")
    return {"hex": bytes(numbers).hex()}


def angles(value: object, kind: type) -> Json:
    pair = list(_items(value, "a pair (phi, psi)"))
    if len(pair) != 2:
        raise Unwritable(value, "a pair (phi, psi)")
    return {"phi": member("phi", pair[0], kind, 1), "psi": member("psi", pair[1], kind, 1)}


def tones(value: object) -> Json:
    return _given(_record(value, Tones)._asdict(), {"tones": (int, 1), "segments": (str, 1)})


def size(value: object) -> Json:
    return _given(_record(value, Size)._asdict(), dict.fromkeys(Size._fields, (int, 0)))


def report(value: object) -> Json:
    return _given(
        vars(_record(value, Report)),
        {"snr": (float, 1), "phi": (int, 2), "psi": (int, 2), "delta_snr": (float, 2), "cqi": (float, 2), "tones": (int, 1)},
    )


def control(phy: str, value: object) -> Json:
    field = _record(value, Control)
    names = CONFIG + RANGE.get(phy, []) + CONTROL[phy] + ["disallowed_subchannels"] + (["matrices"] if phy == "edmg" else [])
    return _given({**vars(_record(field.config, Config)), **vars(field)}, {name: (TYPES.get(name, int), 0) for name in names})


def segments(phy: str, value: object) -> Json:
    parts = [_record(part, Segment) for part in _items(value, "a list of Segment(...)")]
    forms: dict[str, tuple[type, int]] = {"remaining": (int, 0)} if phy == "cmmg" else {"remaining": (int, 0), "first": (bool, 0)}
    return {"segments": [{**_given(part._asdict(), forms), **octets(part.octets)} for part in parts]}
