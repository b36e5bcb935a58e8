"""Has HiGHS read a screened file."""

from __future__ import annotations

import re
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from lcg.errors import ModelError
from lcg.formats.programs.screening import HUGE, TINY, Screened, revealed
from lcg.lp.highs import ERROR, new_solver, require

COMPLAINT = re.compile(r"^(?:WARNING|ERROR): *(.*)", re.MULTILINE)
# Any other warning may mean that a part of the file was dropped.
HARMLESS = re.compile("not integer|BOUNDS section: ignored 0 |inconsistent bounds|the same name")


def read_with_highs(screened: Screened) -> Any:
    """Gives a HighsLp. HiGHS reads only from a path, and tells what it has dropped only in its log."""
    with TemporaryDirectory(prefix="pylcg-") as folder:
        path, log = Path(folder, f"program.{screened.suffix}"), Path(folder, "log")
        path.write_text("\n".join([*screened.lines, ""]), encoding="ascii", newline="\n")
        limits = {"small_matrix_value": TINY, "large_matrix_value": HUGE}
        highs = new_solver(log_to_console=False, log_file=str(log), **limits)
        require(highs.setOptionValue("output_flag", True), "to keep a log")
        status = highs.readModel(str(path))
        require(highs.setOptionValue("log_file", ""), "to close its log")
        complaints = COMPLAINT.findall(log.read_text(encoding="ascii", errors="replace"))
    causes = [revealed(complaint) for complaint in complaints if not HARMLESS.search(complaint)]
    if causes or status == ERROR:
        cause = " ".join(causes[0].removesuffix(": ignored").split()) if causes else "it gives no cause"
        raise ModelError(f"HiGHS cannot read this file as it is written: {cause}")
    return highs.getLp()
