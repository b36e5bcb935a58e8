"""What the MiniZinc driver knows about itself and its solvers."""

import json
import re
import subprocess
from functools import cached_property
from pathlib import Path
from typing import Any

from challenge_bench.errors import BenchError


class MiniZinc:
    def __init__(self, executable: str) -> None:
        self.executable = executable

    @cached_property
    def version(self) -> str:
        found = re.search(r"version ([^\s,]+)", self._ask("--version"))
        if not found:
            raise BenchError(f"{self.executable} does not give a MiniZinc version")
        return found[1]

    def configuration(self, solver: str) -> dict[str, Any]:
        """The configuration of a solver, named by its id or by the path of its .msc file."""
        told = json.loads(self._ask("--solver-json", solver))
        resolved = dict(told | told.get("extraInfo", {}))
        chosen, given = resolved.get("configFile"), Path(solver)
        if chosen and given.suffix == ".msc" and given.is_file() and not given.samefile(chosen):
            raise BenchError(f"MiniZinc would run {chosen} in place of {solver}: give the two different ids")
        # MiniZinc leaves out the arguments of an executable, and its own files need not be strict JSON.
        text = Path(chosen).read_text(encoding="utf-8") if chosen else ""
        if found := re.search(r'"executable"\s*:\s*(?=\[)', text):
            written, _ = json.JSONDecoder().raw_decode(text, found.end())
            resolved["executable"] = [resolved["executable"], *written[1:]]
        return resolved

    def library_folder(self, mznlib: str) -> Path | None:
        """The folder that a configuration's `mznlib` stands for."""
        if mznlib.startswith("-G"):
            return Path(json.loads(self._ask("--config-dirs"))["mznStdlibDir"], mznlib[2:])
        return Path(mznlib) if mznlib else None

    def _ask(self, *arguments: str) -> str:
        command = [self.executable, *arguments]
        try:
            answer = subprocess.run(command, capture_output=True, text=True, check=False)
        except FileNotFoundError:
            raise BenchError(f"there is no {self.executable}: install MiniZinc or give --minizinc") from None
        if answer.returncode:
            cause = (answer.stderr or answer.stdout).strip().partition("\n")[0]
            raise BenchError(f"`{' '.join(command)}` failed: {cause}")
        return answer.stdout
