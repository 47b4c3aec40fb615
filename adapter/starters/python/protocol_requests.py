"""From the members of a request to Python's values. What is malformed is refused."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from protocol_types import Config, Control, Refused, Report, Segment

Json = dict[str, Any]

BAND = ["width", "ng"]
SHAPE = ["nr", "nc"]
CODEBOOK = ["feedback", "codebook"]
CONFIG = BAND + SHAPE + CODEBOOK
RANGE = {"he": ["ru_start", "ru_end"], "eht": ["partial_bw"]}
_SOUNDING = ["remaining", "first", "token"]
CONTROL = {
    "vht": _SOUNDING,
    "he": _SOUNDING,
    "edmg": ["initiator", "fbck_type", "compressed"],
    "cmmg": ["remaining", "timestamp"],
    "eht": _SOUNDING,
}
TYPES = {"width": str, "feedback": str, "first": bool, "initiator": bool, "compressed": bool}


def _typed(value: Any, kind: type, depth: int) -> Any:
    if kind is complex and depth == 1 and isinstance(value, list):  # a row at once: a channel has 250,000 entries
        return [complex(re, im) for re, im in value]
    if depth:
        if not isinstance(value, (list, type(None))):
            raise ValueError("not a list")
        return [_typed(item, kind, depth - 1) for item in value or []]
    if kind is bytes and isinstance(value, str):
        return bytes.fromhex(value)
    if type(value) in (int, float) and math.isfinite(value) and (kind is float or (kind is int and value % 1 == 0)):
        return kind(value)
    if kind in (str, bool, dict) and isinstance(value, kind):
        return value
    raise ValueError("missing, or of the wrong type")


def member(members: Json, name: str, kind: type = int, depth: int = 0) -> Any:
    """Returns a member as a value of a kind, inside depth levels of lists."""
    try:
        return _typed(members.get(name), kind, depth)
    except (ValueError, TypeError, OverflowError) as error:
        raise Refused(f"{name}: {error}") from error


def _pick(m: Json, names: list[str]) -> Json:
    return {name: member(m, name, TYPES.get(name, int)) for name in names}


def config(m: Json, names: list[str], counted: bool = False) -> Config:
    found = Config(m["phy"], **_pick(m, names + (RANGE.get(m["phy"], []) if "width" in names else [])))
    return replace(found, matrices=member(m, "matrices")) if counted and found.phy == "edmg" else found


def control(m: Json) -> Control:
    optional = ["disallowed_subchannels"] if m.get("disallowed_subchannels") is not None else []
    return Control(config(m, CONFIG, counted=True), **_pick(m, CONTROL[m["phy"]] + optional))


def report(m: Json) -> Report:
    return Report(
        member(m, "snr", float, 1),
        member(m, "phi", int, 2),
        member(m, "psi", int, 2),
        member(m, "delta_snr", float, 2),
        member(m, "cqi", float, 2),
        member(m, "tones", int, 1),
    )


def angles(m: Json, kind: type) -> tuple[Any, Any]:
    return member(m, "phi", kind, 1), member(m, "psi", kind, 1)


def segment(phy: str, m: Json) -> Segment:
    return Segment(member(m, "remaining"), phy != "cmmg" and member(m, "first", bool), member(m, "hex", bytes))
