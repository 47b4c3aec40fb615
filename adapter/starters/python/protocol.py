"""The bfconform adapter protocol, version 1: its types, and the loop that serves adapter.py.

Requests arrive unchecked, because refusing invalid ones is part of the test: nr may be 9, an index
may be negative and a list may be too short. Only the types are certain.
"""

from __future__ import annotations

import json
import math
import sys
from dataclasses import dataclass, field, replace
from types import ModuleType
from typing import Any, Callable, Iterable, NamedTuple


class Refused(Exception):
    """The request is invalid. Any other exception is a crash, and fails the case."""


class Unsupported(Exception):
    """The implementation does not do this. The case is skipped."""


@dataclass
class Config:
    """Members that an operation or a PHY does not take are 0 or empty."""

    phy: str
    width: str = ""  # the band: width to partial_bw
    ng: int = 0  # Ng itself, not its code; 0 is EDMG's dynamic grouping
    ru_start: int = 0  # HE
    ru_end: int = 0  # HE
    partial_bw: int = 0  # EHT
    nr: int = 0  # rows and columns of V, not minus one
    nc: int = 0
    feedback: str = ""  # "su", "mu" or "cqi"
    codebook: int = 0
    matrices: int = 0  # EDMG: the subfield as sent; with ng 0, the subcarriers minus one


@dataclass
class Control:
    """A MIMO Control field."""

    config: Config
    remaining: int = 0  # all but EDMG
    first: bool = False  # VHT, HE, EHT
    token: int = 0  # VHT, HE, EHT
    disallowed_subchannels: int | None = None  # HE
    timestamp: int = 0  # CMMG
    initiator: bool = False  # EDMG
    compressed: bool = False  # EDMG
    fbck_type: int = 0  # EDMG


@dataclass
class Report:
    """What follows the MIMO Control field. Parts that a report does not have are empty."""

    snr: list[float] = field(default_factory=list)  # nc averages in dB; not in EDMG
    phi: list[list[int]] = field(default_factory=list)  # for each subcarrier: phi11, phi21, ... phi22, ...
    psi: list[list[int]] = field(default_factory=list)  # for each subcarrier: psi21, psi31, ... psi32, ...
    delta_snr: list[list[float]] = field(default_factory=list)  # MU: nc for each delta-SNR subcarrier
    cqi: list[list[float]] = field(default_factory=list)  # CQI: nc for each RU, and nothing else
    tones: list[int] = field(default_factory=list)  # EDMG with ng 0


class Tones(NamedTuple):
    """Subcarriers in report order. At 80+80 MHz, segments has "L" or "H" for each."""

    tones: list[int]
    segments: list[str] | None = None


class Size(NamedTuple):
    """Bits are counted before padding, octets after it."""

    report_bits: int
    mu_exclusive_bits: int
    octets: int


class Segment(NamedTuple):
    """One part of a report. CMMG has no first."""

    remaining: int
    first: bool
    octets: bytes


Json = dict[str, Any]

_BAND = ["width", "ng"]
_SHAPE = ["nr", "nc"]
_CODEBOOK = ["feedback", "codebook"]
_CONFIG = _BAND + _SHAPE + _CODEBOOK
_RANGE = {"he": ["ru_start", "ru_end"], "eht": ["partial_bw"]}
_SOUNDING = ["remaining", "first", "token"]
_CONTROL = {
    "vht": _SOUNDING,
    "he": _SOUNDING,
    "edmg": ["initiator", "fbck_type", "compressed"],
    "cmmg": ["remaining", "timestamp"],
    "eht": _SOUNDING,
}
_TYPES = {"width": str, "feedback": str, "first": bool, "initiator": bool, "compressed": bool}


def _typed(value: Any, kind: type, depth: int) -> Any:
    if depth:
        if not isinstance(value, (list, type(None))):
            raise ValueError("not a list")
        return [_typed(item, kind, depth - 1) for item in value or []]
    if kind is bytes and isinstance(value, str):
        return bytes.fromhex(value)
    if kind is complex and isinstance(value, list) and len(value) == 2:
        return complex(*_typed(value, float, 1))
    if type(value) in (int, float) and math.isfinite(value) and (kind is float or (kind is int and value % 1 == 0)):
        return kind(value)
    if kind in (str, bool, dict) and isinstance(value, kind):
        return value
    raise ValueError("missing, or of the wrong type")


def _get(members: Json, name: str, kind: type = int, depth: int = 0) -> Any:
    """Returns a member as a value of a kind, inside depth levels of lists."""
    try:
        return _typed(members.get(name), kind, depth)
    except (ValueError, OverflowError) as error:
        raise Refused(f"{name}: {error}") from error


def _pick(m: Json, names: list[str]) -> Json:
    return {name: _get(m, name, _TYPES.get(name, int)) for name in names}


def _config(m: Json, names: list[str], counted: bool = False) -> Config:
    config = Config(m["phy"], **_pick(m, names + (_RANGE.get(m["phy"], []) if "width" in names else [])))
    return replace(config, matrices=_get(m, "matrices")) if counted and config.phy == "edmg" else config


def _control(m: Json) -> Control:
    optional = ["disallowed_subchannels"] if m.get("disallowed_subchannels") is not None else []
    return Control(_config(m, _CONFIG, counted=True), **_pick(m, _CONTROL[m["phy"]] + optional))


def _control_members(phy: str, control: Control) -> Json:
    members = {**vars(control.config), **vars(control)}
    names = _CONFIG + _RANGE.get(phy, []) + _CONTROL[phy] + (["matrices"] if phy == "edmg" else [])
    return {name: members[name] for name in names + ["disallowed_subchannels"] if members[name] is not None}


def _report(m: Json) -> Report:
    return Report(
        _get(m, "snr", float, 1),
        _get(m, "phi", int, 2),
        _get(m, "psi", int, 2),
        _get(m, "delta_snr", float, 2),
        _get(m, "cqi", float, 2),
        _get(m, "tones", int, 1),
    )


def _angles(m: Json, kind: type) -> tuple[Any, Any]:
    return _get(m, "phi", kind, 1), _get(m, "psi", kind, 1)


def _phi_psi(angles: tuple[Any, Any]) -> Json:
    return {"phi": angles[0], "psi": angles[1]}


def _hex(octets: Iterable[int]) -> Json:
    return {"hex": bytes(iter(octets)).hex()}  # iter, or bytes() would copy a NumPy array's memory


def _segment(phy: str, m: Json) -> Segment:
    return Segment(_get(m, "remaining"), phy != "cmmg" and _get(m, "first", bool), _get(m, "hex", bytes))


def _segment_members(phy: str, segment: Segment) -> Json:
    first = {} if phy == "cmmg" else {"first": bool(segment.first)}
    return {"remaining": segment.remaining, **first, **_hex(segment.octets)}


# For each operation: from adapter.py's function f and the request's `in` to the reply's `out`.
_OPERATIONS: dict[str, Callable[[Any, Json], Any]] = {
    "tones": lambda f, m: f(_config(m, _BAND))._asdict(),
    "delta_tones": lambda f, m: f(_config(m, _BAND))._asdict(),
    "angle_order": lambda f, m: {"angles": f(_config(m, _SHAPE))},
    "snr_encode": lambda f, m: {"codes": f(m["phy"], _get(m, "kind", str), _get(m, "db", float, 1))},
    "snr_decode": lambda f, m: {"db": f(m["phy"], _get(m, "kind", str), _get(m, "codes", int, 1))},
    "angle_quantize": lambda f, m: _phi_psi(f(_config(m, _CODEBOOK), *_angles(m, float))),
    "angle_dequantize": lambda f, m: _phi_psi(f(_config(m, _CODEBOOK), *_angles(m, int))),
    "compress": lambda f, m: _phi_psi(f(_config(m, _SHAPE + _CODEBOOK), _get(m, "v", complex, 2))),
    "decompress": lambda f, m: {
        "v": [[[z.real, z.imag] for z in row] for row in f(_config(m, _SHAPE + _CODEBOOK), *_angles(m, int))]
    },
    "size": lambda f, m: f(_config(m, _CONFIG, counted=m.get("ng") == 0))._asdict(),
    "encode": lambda f, m: _hex(f(_config(m, _CONFIG), _report(m))),
    "decode": lambda f, m: vars(f(_config(m, _CONFIG, counted=m.get("ng") == 0), _get(m, "hex", bytes))),
    "control_encode": lambda f, m: _hex(f(_control(m))),
    "control_decode": lambda f, m: _control_members(m["phy"], f(m["phy"], _get(m, "hex", bytes))),
    "segment": lambda f, m: {
        "segments": [_segment_members(m["phy"], s) for s in f(m["phy"], _get(m, "hex", bytes), _get(m, "max_octets"))]
    },
    "reassemble": lambda f, m: _hex(f(m["phy"], [_segment(m["phy"], s) for s in _get(m, "segments", dict, 1)])),
    "groupings": lambda f, m: {"ng": f(m["phy"], _get(m, "capability"))},
}


def _answer(adapter: ModuleType, request: Json) -> Json:
    op = _get(request, "op", str)
    if op == "hello":
        return {"protocol": 1, **adapter.HELLO}
    if op not in _OPERATIONS or not hasattr(adapter, op):
        raise Unsupported("unknown operation")
    members = _get(request, "in", dict)
    if _get(members, "phy", str) not in _CONTROL:
        raise Unsupported("unknown phy")
    return {name: value for name, value in _OPERATIONS[op](getattr(adapter, op), members).items() if value is not None}


def _respond(adapter: ModuleType, line: str) -> Json:
    try:
        request = _typed(json.loads(line), dict, 0)
    except (ValueError, OverflowError, RecursionError):
        return {"id": None, "error": "the request is not a JSON object"}
    number = None
    try:
        number = _get(request, "id")
        return {"id": number, "out": _answer(adapter, request)}
    except Refused as why:
        return {"id": number, "error": str(why)}
    except Unsupported as why:
        return {"id": number, "unsupported": str(why)}


def _plain(value: Any) -> Any:
    """Lets an answer hold ranges, and NumPy's arrays and numbers."""
    return value.tolist() if hasattr(value, "tolist") else list(value)


def serve(adapter: ModuleType) -> None:
    """Answers requests with the functions of a module, until the input ends."""
    replies, sys.stdout = sys.stdout, sys.stderr  # so that print() goes to the log
    for octets in sys.stdin.buffer:
        line = octets.decode("utf-8-sig", "replace")
        if line.strip():
            print(json.dumps(_respond(adapter, line), default=_plain, separators=(",", ":")), file=replies, flush=True)
