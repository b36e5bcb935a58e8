"""The three steps from the text of an MPS or LP file to a Formula."""

from lcg.formats.formula import Formula
from lcg.formats.programs.highs_reader import read_with_highs
from lcg.formats.programs.lp import screen_lp
from lcg.formats.programs.mps import screen_mps
from lcg.formats.programs.scaling import scaled
from lcg.formats.programs.screening import decoded
from lcg.model.basics.stop import Stop


def read_program(file_format: str, text: bytes, stop: Stop) -> Formula:
    screened = (screen_mps if file_format == "mps" else screen_lp)(decoded(text), stop)
    stop.check()
    return scaled(read_with_highs(screened), screened, stop)
