"""The types that the functions of adapter.py take and return.

Requests arrive unchecked, because refusing invalid ones is part of the test: nr may be 9, an index
may be negative and a list may be too short. Only the types are certain.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple


class Refused(Exception):
    """The request is invalid. Any other exception fails the case."""


class Unsupported(Exception):
    """The implementation does not do this. The case is skipped."""


class Todo(Unsupported):
    """A function that does nothing but raise this is not filled in, and so is not claimed."""


Matrix = list[list[complex]]  # row after row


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
