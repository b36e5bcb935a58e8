"""What the models of one topic share."""

from dataclasses import dataclass

# The data are computed in the model, so that a model is the same text at every size.
PRELUDE = """\
include "globals.mzn";
int: n;
function int: noise(int: a, int: b, int: below) =
  let { int: h = (7919 * a + 104729 * b + 12345) mod 1000003 } in (31 * h * h + h) mod 1000003 mod below;
"""


@dataclass(frozen=True)
class Frame:
    """A problem that defines `cost`, and the global constraints that are each added to it in turn."""

    problem: str
    sizes: tuple[int, int]  # one to solve, and one to flatten
    additions: dict[str, str]

    def model(self, name: str) -> str:
        lines = (*self.problem.splitlines(), *self.additions[name].splitlines())
        return PRELUDE + "".join(f"{line.strip()}\n" for line in lines if line) + "solve minimize cost;\n"
