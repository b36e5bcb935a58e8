"""Chooses the reader for a 0-1 format."""

from __future__ import annotations

from lcg.formats.dimacs import read_dimacs
from lcg.formats.opb import read_opb

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.formats.formula import Formula
    from lcg.model.basics.stop import Stop


def read_formula(file_format: str, text: bytes, stop: Stop) -> Formula:
    """Raises ModelError or Stopped."""
    return read_opb(text, stop) if file_format == "opb" else read_dimacs(text, stop, file_format)
