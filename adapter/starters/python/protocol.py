"""The bfconform adapter protocol, version 1: the loop that serves adapter.py.

Importing this takes standard input and output for the protocol. From then on, whatever Python, a C
library or a child process prints goes to the log.
"""

from __future__ import annotations

import json
import os
import signal
import sys
import traceback
from contextlib import suppress
from types import ModuleType
from typing import Any, BinaryIO, Callable

import protocol_answers as out
import protocol_requests as read
from protocol_requests import BAND, CODEBOOK, CONFIG, SHAPE, Json, config, member
from protocol_types import Config, Control, Matrix, Refused, Report, Segment, Size, Todo, Tones, Unsupported

__all__ = ["Config", "Control", "Matrix", "Refused", "Report", "Segment", "Size", "Todo", "Tones", "Unsupported", "serve"]


def _take_standard_streams() -> tuple[BinaryIO, BinaryIO]:
    streams = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)  # so that a child such as ssh cannot eat the requests
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return streams


_requests, _replies = _take_standard_streams()

# For each operation: from adapter.py's function f and the request's `in` to the reply's `out`.
_OPERATIONS: dict[str, Callable[[Any, Json], Json]] = {
    "tones": lambda f, m: out.tones(f(config(m, BAND))),
    "delta_tones": lambda f, m: out.tones(f(config(m, BAND))),
    "angle_order": lambda f, m: {"angles": out.member("angles", f(config(m, SHAPE)), str, 1)},
    "snr_encode": lambda f, m: {
        "codes": out.member("codes", f(m["phy"], member(m, "kind", str), member(m, "db", float, 1)), int, 1)
    },
    "snr_decode": lambda f, m: {
        "db": out.member("db", f(m["phy"], member(m, "kind", str), member(m, "codes", int, 1)), float, 1)
    },
    "angle_quantize": lambda f, m: out.angles(f(config(m, CODEBOOK), *read.angles(m, float)), int),
    "angle_dequantize": lambda f, m: out.angles(f(config(m, CODEBOOK), *read.angles(m, int)), float),
    "compress": lambda f, m: out.angles(f(config(m, SHAPE + CODEBOOK), member(m, "v", complex, 2)), int),
    "decompress": lambda f, m: {"v": out.member("v", f(config(m, SHAPE + CODEBOOK), *read.angles(m, int)), complex, 2)},
    "size": lambda f, m: out.size(f(config(m, CONFIG, counted=m.get("ng") == 0))),
    "encode": lambda f, m: out.octets(f(config(m, CONFIG), read.report(m))),
    "decode": lambda f, m: out.report(f(config(m, CONFIG, counted=m.get("ng") == 0), member(m, "hex", bytes))),
    "control_encode": lambda f, m: out.octets(f(read.control(m))),
    "control_decode": lambda f, m: out.control(m["phy"], f(m["phy"], member(m, "hex", bytes))),
    "segment": lambda f, m: out.segments(m["phy"], f(m["phy"], member(m, "hex", bytes), member(m, "max_octets"))),
    "reassemble": lambda f, m: out.octets(f(m["phy"], [read.segment(m["phy"], s) for s in member(m, "segments", dict, 1)])),
    "groupings": lambda f, m: {"ng": out.member("ng", f(m["phy"], member(m, "capability")), int, 1)},
    "sound": lambda f, m: out.octets(f(config(m, CONFIG), member(m, "subcarriers", int, 1), member(m, "h", complex, 3))),
    "encode_v": lambda f, m: out.octets(
        f(config(m, CONFIG), member(m, "v", complex, 3), member(m, "snr", float, 1), member(m, "delta_snr", float, 2))
    ),
    "decode_v": lambda f, m: {"v": out.member("v", f(config(m, CONFIG), member(m, "hex", bytes)), complex, 3)},
}


def _is_filled_in(function: object) -> bool:
    """Looks at the names that a function uses, since calling it might start your hardware."""
    code = getattr(function, "__code__", None)
    return callable(function) and (code is None or code.co_names != (Todo.__name__,))


def _hello(adapter: ModuleType) -> Json:
    ops = [op for op in _OPERATIONS if _is_filled_in(getattr(adapter, op, None))]
    claims = {phy: {"ops": ops, **claim} for phy, claim in adapter.HELLO["claims"].items()}
    return {"protocol": 1, **adapter.HELLO, "claims": claims}


def _not_filled_in(*_: object) -> None:
    raise Todo


def _answer(adapter: ModuleType, op: str, request: Json) -> Json:
    if op == "hello":
        return _hello(adapter)
    if op not in _OPERATIONS:
        raise Unsupported("unknown operation")
    members = member(request, "in", dict)
    if member(members, "phy", str) not in read.CONTROL:
        raise Unsupported("unknown phy")
    return _OPERATIONS[op](getattr(adapter, op, _not_filled_in), members)


def _describe(error: BaseException) -> str:
    """Names an exception, and the last line outside the installed packages that it came through."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [f for f in frames if not f.filename.startswith((os.path.dirname(os.__file__), "<")) and "-packages" not in f.filename]
    place = (own or frames)[-1]
    return f"{type(error).__name__} at {os.path.basename(place.filename)}:{place.lineno}: {error}"


def _respond(adapter: ModuleType, line: str) -> Json:
    try:
        request = json.loads(line)
    except (ValueError, RecursionError):
        request = None
    if not isinstance(request, dict):
        return {"id": None, "error": "the request is not a JSON object"}
    number, op = None, ""
    try:
        number, op = member(request, "id"), member(request, "op", str)
        return {"id": number, "out": _answer(adapter, op, request)}
    except Refused as why:
        return {"id": number, "error": str(why)}
    except Unsupported as why:
        return {"id": number, "unsupported": str(why) or "its function in adapter.py is not filled in"}
    except out.Unwritable as why:
        return {"id": number, "crash": f"{op}() returned {why}"}
    except (Exception, SystemExit) as why:  # the case fails, and the next one is answered
        traceback.print_exc()
        return {"id": number, "crash": f"{op}() raised {_describe(why)}"}


def _listed(value: Any) -> Any:
    """Lets a claim hold sets, ranges, and NumPy's arrays and numbers."""
    return value.tolist() if hasattr(value, "tolist") else list(value)


def _when_asked_to_end(handler: Any) -> None:
    for name in "SIGTERM", "SIGBREAK":
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), handler)


def serve(adapter: ModuleType) -> None:
    """Answers requests with the functions of a module, until the input ends or it is asked to end."""
    _when_asked_to_end(signal.default_int_handler)  # raises, so that your finally and atexit run
    _replies.write(b"\n")  # ends whatever was printed before this module was imported
    with suppress(KeyboardInterrupt):
        for octets in _requests:
            line = octets.decode("utf-8-sig", "replace")
            if line.strip():
                _replies.write(json.dumps(_respond(adapter, line), default=_listed, separators=(",", ":")).encode() + b"\n")
                _replies.flush()
    _when_asked_to_end(signal.SIG_IGN)  # so that they also finish
