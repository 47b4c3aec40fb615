"""Gives back what it was given, to show that the protocol code loses nothing on the way."""

import os
import sys
from typing import Any

from protocol import Config, Control, Refused, Report, Segment, Size, Tones, Unsupported, serve

print("this must not reach the replies", end="", flush=True)
NARROW = {"ops": ["tones", "size"], "widths": ["20", "80+80"], "ng": [1, 2], "feedback": ["su"], "codebooks": [0]}
NARROW |= {"shapes": [(2, 1), (4, 2)], "full_band": True, "omits": ["snr", "delta_snr"], "refusals": False}
HELLO = {"name": 'a "mirror"\n', "version": "1", "claims": {"vht": {**NARROW, "max_nr": 4, "max_nc": 2}, "eht": {}}}
kept: dict[str, Any] = {}


def require(holds: object) -> None:
    if not holds:
        raise Refused("no")


def tones(c: Config) -> Tones:
    print("this must not reach the replies")
    os.write(1, b"nor this" + os.read(0, 1))
    return Tones([c.ng, c.ru_start, c.ru_end, c.partial_bw], list("LLHH") if c.width == "80+80" else None)


def delta_tones(c: Config) -> Tones:
    return Tones([-c.ng])


def angle_order(c: Config) -> list[str]:
    require(2 <= c.nr <= 9)
    return [f"psi{c.nr}{c.nc}"]


def snr_encode(phy: str, kind: str, db: list[float]) -> list[int]:
    require((phy, kind) == ("he", "cqi"))
    return [int(4 * x) for x in db]


def snr_decode(phy: str, kind: str, codes: list[int]) -> list[float]:
    if (phy, kind) != ("vht", "delta"):
        raise Unsupported("no")
    return [float("nan") if k == 666 else k / 4 for k in codes]


def angle_quantize(c: Config, phi: list[float], psi: list[float]) -> tuple[list[int], list[int]]:
    require(c.codebook)
    return [int(4 * x) for x in phi], [int(4 * x) for x in psi]


def angle_dequantize(c: Config, phi: list[int], psi: list[int]) -> tuple[list[float], list[float]]:
    require(c.codebook)
    return [k / 4 for k in phi], [k / 4 for k in psi]


def compress(c: Config, v: list[list[complex]]) -> tuple[list[int], list[int]]:
    kept["v"] = v
    return [c.nr], [c.nc]


def decompress(c: Config, phi: list[int], psi: list[int]) -> Any:
    require((phi, psi) == ([c.nr], [c.nc]))
    return kept["v"]


def size(c: Config) -> Size:
    return Size(c.nr, c.nc, c.matrices)


def encode(c: Config, report: Report) -> bytes:
    kept["report"] = report
    return bytes([c.nr])


def decode(c: Config, octets: bytes) -> Any:
    require(octets[-1] == c.nr)
    return kept["report"]


def control_encode(control: Control) -> bytes:
    kept["control"] = control
    return bytes([control.config.nr])


def control_decode(phy: str, octets: bytes) -> Any:
    require((phy, octets[0]) == (kept["control"].config.phy, kept["control"].config.nr))
    return kept["control"]


def segment(phy: str, report: bytes, max_octets: int) -> list[Segment]:
    return [Segment(1, True, report[:max_octets]), Segment(0, False, report[max_octets:])]


def reassemble(phy: str, segments: list[Segment]) -> bytes:
    return b"".join(bytes([s.remaining << 4 | s.first]) + s.octets for s in segments)


def groupings(phy: str, capability: int) -> list[int]:
    return [capability] if capability != 666 else [[0][capability]]


def sound(c: Config, subcarriers: list[int], h: list[list[list[complex]]]) -> bytes:
    kept["matrices"] = h
    return bytes([c.nr, subcarriers[-1] % 256])


def encode_v(c: Config, v: list[list[list[complex]]], snr: list[float], delta_snr: list[list[float]]) -> bytes:
    kept["matrices"], kept["report"] = v, Report(snr=snr, delta_snr=delta_snr)
    return bytes([c.nr])


def decode_v(c: Config, octets: bytes) -> Any:
    require(octets[0] == c.nr)
    return kept["matrices"]


serve(sys.modules[__name__])
