#!/usr/bin/env python3
"""Your adapter: the only file that you need to edit. protocol.py has the types.

Each function puts one operation to your implementation, and returns its answer or raises
    Refused("why")      when the request is invalid: the suite sends such requests on purpose
    Unsupported("why")  when you do not implement this: the case is skipped
"""

import sys

from protocol import Config, Control, Refused, Report, Segment, Size, Tones, Unsupported, serve

# Keep the PHYs that you implement. A claim can be narrowed:
#     "vht": {"widths": ["20", "40", "80"], "max_nr": 4, "max_nc": 2}
HELLO = {
    "name": "my-adapter",
    "version": "0.1",
    "claims": {"vht": {}, "he": {}, "edmg": {}, "cmmg": {}, "eht": {}},
}


def angle_order(config: Config) -> list[str]:
    """EXAMPLE: the angles of an nr x nc matrix in wire order. Replace it with a call to your own code."""
    nr, nc = config.nr, config.nc
    if not (2 <= nr <= (4 if config.phy == "cmmg" else 8) and 1 <= nc <= nr):
        raise Refused("the PHY has no matrix of this shape")
    names = []
    for column in range(1, nc + 1):
        names += [f"phi{row}{column}" for row in range(column, nr)]
        names += [f"psi{row}{column}" for row in range(column + 1, nr + 1)]
    return names


def tones(config: Config) -> Tones:
    """The subcarriers of the feedback matrices, for the band of config."""
    raise Unsupported("TODO: tones")


def delta_tones(config: Config) -> Tones:
    """The subcarriers of the MU Exclusive report. config.ng is Ng, not Ng'."""
    raise Unsupported("TODO: delta_tones")


def snr_encode(phy: str, kind: str, db: list[float]) -> list[int]:
    """The raw bits of each value's subfield, as an unsigned number. Values out of range saturate."""
    raise Unsupported("TODO: snr_encode")


def snr_decode(phy: str, kind: str, codes: list[int]) -> list[float]:
    """The dB that each code stands for. kind is "average", "delta" or "cqi"."""
    raise Unsupported("TODO: snr_decode")


def angle_quantize(config: Config, phi: list[float], psi: list[float]) -> tuple[list[int], list[int]]:
    """The index of each angle in the codebook of config. The lists have any length; phi is modulo 2 pi."""
    raise Unsupported("TODO: angle_quantize")


def angle_dequantize(config: Config, phi: list[int], psi: list[int]) -> tuple[list[float], list[float]]:
    """The radians that each index stands for in the codebook of config."""
    raise Unsupported("TODO: angle_dequantize")


def compress(config: Config, v: list[list[complex]]) -> tuple[list[int], list[int]]:
    """The phi and psi indices of a matrix whose columns are orthonormal and have any phase."""
    raise Unsupported("TODO: compress")


def decompress(config: Config, phi: list[int], psi: list[int]) -> list[list[complex]]:
    """The matrix of nr rows and nc columns that the indices stand for."""
    raise Unsupported("TODO: decompress")


def size(config: Config) -> Size:
    """The length of a report."""
    raise Unsupported("TODO: size")


def encode(config: Config, report: Report) -> bytes:
    """All that follows the MIMO Control field, before segmentation."""
    raise Unsupported("TODO: encode")


def decode(config: Config, octets: bytes) -> Report:
    """The reverse of encode."""
    raise Unsupported("TODO: decode")


def control_encode(control: Control) -> bytes:
    """The MIMO Control field."""
    raise Unsupported("TODO: control_encode")


def control_decode(phy: str, octets: bytes) -> Control:
    """The reverse of control_encode."""
    raise Unsupported("TODO: control_decode")


def segment(phy: str, report: bytes, max_octets: int) -> list[Segment]:
    """The report cut into parts of at most max_octets, in sending order."""
    raise Unsupported("TODO: segment")


def reassemble(phy: str, segments: list[Segment]) -> bytes:
    """The report that the segments make. They come in any order."""
    raise Unsupported("TODO: reassemble")


def groupings(phy: str, capability: int) -> list[int]:
    """EDMG and CMMG: the values of Ng that a capability field allows, ascending."""
    raise Unsupported("TODO: groupings")


if __name__ == "__main__":
    serve(sys.modules[__name__])
