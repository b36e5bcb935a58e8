"""Chooses the reader for a format other than FlatZinc."""

from __future__ import annotations

from lcg.formats.dimacs import read_dimacs
from lcg.formats.formula import PROGRAM_DIALECTS
from lcg.formats.opb import read_opb

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.formats.formula import Formula
    from lcg.model.basics.stop import Stop


def read_formula(file_format: str, text: bytes, stop: Stop) -> Formula:
    """Raises ModelError or Stopped."""
    if file_format in PROGRAM_DIALECTS:
        from lcg.formats.programs.reading import read_program

        return read_program(file_format, text, stop)
    if file_format == "opb":
        return read_opb(text, stop)
    formula = read_dimacs(text, stop, file_format)
    if not text or text.isspace():  # which the MaxSAT Evaluation allows
        formula.warn("the file is empty, so it has no clauses and the cost 0")
    return formula
