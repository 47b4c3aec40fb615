#!/usr/bin/env python3
"""Your adapter: the only file that you need to edit. protocol_types.py has the types.

Fill in the functions that match the edges of your code, and leave or delete the others. Only those
that are filled in are claimed. In place of `raise Todo`, a function returns its answer or raises
    Refused("why")      when the request is invalid: the suite sends such requests on purpose
    Unsupported("why")  when you do not implement this: the case is skipped
NumPy's arrays and numbers may stand for lists, octets and numbers.
"""

import sys

from protocol import Config, Control, Matrix, Refused, Report, Segment, Size, Todo, Tones, Unsupported, serve

# Import your code here, below protocol, which sends all that is printed to the log.

# Keep the PHYs that you implement. A claim can be narrowed by ops, widths, ng, feedback, codebooks,
# max_nr, max_nc, shapes, full_band, omits and refusals:
#     "vht": {"widths": ["20", "40", "80"], "shapes": [[2, 1], [4, 2]], "omits": ["snr"], "refusals": False}
HELLO = {
    "name": "my-adapter",
    "version": "0.1",
    "claims": {"vht": {}, "he": {}, "edmg": {}, "cmmg": {}, "eht": {}},
}


# ---- Whole devices. These get valid requests only. ----


def sound(config: Config, subcarriers: list[int], h: list[Matrix]) -> bytes:
    """A beamformee: from a channel to all that follows the MIMO Control field.

    For each of the subcarriers, which are all that carry signal, h has a row of nr entries for each
    receive antenna. The antennas receive h x, and noise of power 1.
    """
    raise Todo


def encode_v(config: Config, v: list[Matrix], snr: list[float], delta_snr: list[list[float]]) -> bytes:
    """From a V for each subcarrier of the report, and the SNRs in dB, to the same octets."""
    raise Todo


def decode_v(config: Config, octets: bytes) -> list[Matrix]:
    """A beamformer: from those octets to a V, nr rows of nc, for each subcarrier of the report."""
    raise Todo


# ---- Reports as angle indices, and the frame around them. ----


def encode(config: Config, report: Report) -> bytes:
    """All that follows the MIMO Control field, before segmentation."""
    raise Todo


def decode(config: Config, octets: bytes) -> Report:
    """The reverse of encode."""
    raise Todo


def control_encode(control: Control) -> bytes:
    """The MIMO Control field."""
    raise Todo


def control_decode(phy: str, octets: bytes) -> Control:
    """The reverse of control_encode."""
    raise Todo


def segment(phy: str, report: bytes, max_octets: int) -> list[Segment]:
    """The report cut into parts of at most max_octets, in sending order."""
    raise Todo


def reassemble(phy: str, segments: list[Segment]) -> bytes:
    """The report that the segments make. They come in any order."""
    raise Todo


# ---- Small steps. ----


def angle_order(config: Config) -> list[str]:
    """EXAMPLE: the angles of an nr x nc matrix in wire order. Call your own code here, or raise Todo."""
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
    raise Todo


def delta_tones(config: Config) -> Tones:
    """The subcarriers of the MU Exclusive report. config.ng is Ng, not Ng'."""
    raise Todo


def snr_encode(phy: str, kind: str, db: list[float]) -> list[int]:
    """The raw bits of each value's subfield, as an unsigned number. Values out of range saturate."""
    raise Todo


def snr_decode(phy: str, kind: str, codes: list[int]) -> list[float]:
    """The dB that each code stands for. kind is "average", "delta" or "cqi"."""
    raise Todo


def angle_quantize(config: Config, phi: list[float], psi: list[float]) -> tuple[list[int], list[int]]:
    """The index of each angle in the codebook of config. The lists have any length; phi is modulo 2 pi."""
    raise Todo


def angle_dequantize(config: Config, phi: list[int], psi: list[int]) -> tuple[list[float], list[float]]:
    """The radians that each index stands for in the codebook of config."""
    raise Todo


def compress(config: Config, v: Matrix) -> tuple[list[int], list[int]]:
    """The phi and psi indices of a matrix whose columns are orthonormal and have any phase."""
    raise Todo


def decompress(config: Config, phi: list[int], psi: list[int]) -> Matrix:
    """The matrix of nr rows and nc columns that the indices stand for."""
    raise Todo


def size(config: Config) -> Size:
    """The length of a report."""
    raise Todo


def groupings(phy: str, capability: int) -> list[int]:
    """EDMG and CMMG: the values of Ng that a capability field allows, ascending."""
    raise Todo


if __name__ == "__main__":
    serve(sys.modules[__name__])
