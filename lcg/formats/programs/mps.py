"""Screens an MPS file, in the free or the fixed form."""

from __future__ import annotations

from collections.abc import Callable

from lcg.errors import ModelError
from lcg.formats.digits import polled
from lcg.formats.programs.screening import Screened, checked_bound, checked_coefficient, unsupported
from lcg.model.basics.stop import Stop

REFUSED_SECTIONS = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"), "quadratic terms"),
    **dict.fromkeys(("SOS", "SETS"), "special ordered sets"),
    **dict.fromkeys(("PWLOBJ", "PWLNAM", "PWLCON"), "piecewise linear functions"),
    **dict.fromkeys(("USERCUTS", "MODELCUTS"), "user cuts"),
    "CSECTION": "cones",
    "INDICATORS": "indicator constraints",
    "GENCONS": "general constraints",
}
PREAMBLE = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME")  # whose value may stand on the same line
MORE_ROWS = ("LAZYCONS", "DELAYEDROWS")
HEADINGS = {*PREAMBLE, *MORE_ROWS, *REFUSED_SECTIONS, "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"}
SENSES = {stem + ending: stem for stem in ("MIN", "MAX") for ending in ("", "IMIZE", "IMISE", "IMUM")}
BOUNDS_WITH_VALUE = ("UP", "LO", "FX", "LI", "UI", "SC", "SI")
BOUNDS_WITHOUT_VALUE = ("FR", "MI", "PL", "BV")
FIXED_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
FIXED_GAPS = ((3, 4), (12, 14), (22, 24), (36, 39), (47, 49), (61, 72))


def screen_mps(text: str, stop: Stop) -> Screened:
    """Only the fixed form allows spaces in names. The error is that of the form that got further."""
    lines = text.split("\n")
    try:
        return MpsScreen(is_fixed=False).screen(lines, stop)
    except ModelError as free_error:
        try:
            return MpsScreen(is_fixed=True).screen(lines, stop)
        except ModelError as fixed_error:
            raise max(free_error, fixed_error, key=lambda error: error.line) from None


def fixed_fields(line: str) -> list[str]:
    if any(line[start:end].strip() for start, end in FIXED_GAPS):
        raise ModelError("this line does not keep to the columns of the fixed form")
    return [field for start, end in FIXED_FIELDS if (field := line[start:end].strip())]


class MpsScreen:
    def __init__(self, *, is_fixed: bool) -> None:
        self.is_fixed = is_fixed
        self.screened = Screened("mps")
        self.disguises = self.screened.disguises
        self.section = ""
        self.sense = "MIN"
        self.objective: str | None = None
        self.kinds: dict[str, str] = {}  # of the rows, by their names
        self.columns: set[str] = set()
        self.column = ""  # the one whose entries are being read
        self.vectors: dict[str, str] = {}  # the name of the right-hand side, and the like, by section
        self.lines: dict[str, list[str]] = {"ROWS": [], "COLUMNS": [], "RHS": [], "BOUNDS": []}
        self.readers: dict[str, Callable[[list[str]], None]] = {
            **dict.fromkeys(("ROWS", *MORE_ROWS), self.read_row),
            **dict.fromkeys(("OBJSENSE", "OBJSENS"), self.read_sense),
            **dict.fromkeys(("RHS", "RANGES"), self.read_sides),
            "OBJNAME": self.read_objective_name,
            "COLUMNS": self.read_entries,
            "BOUNDS": self.read_bound,
        }

    def screen(self, lines: list[str], stop: Stop) -> Screened:
        number = 0
        try:
            for number, line in enumerate(polled(lines, stop), 1):  # noqa: B007
                self.read_line(line)
            if self.section != "ENDATA":
                raise ModelError("expected `ENDATA`, but the file ends; is it truncated?")
            if self.objective is not None and self.kinds.get(self.objective) != "N":
                raise ModelError(f"the objective `{self.objective}` is not a row of the kind N")
        except ModelError as error:
            raise ModelError(str(error), number) from None
        self.screened.lines += ["NAME", "OBJSENSE", f" {self.sense}"]
        self.lines["ROWS"].insert(0, f" N {self.disguises[self.objective or '']}")
        for section, body in self.lines.items():
            self.screened.lines += [section, *body]
        self.screened.lines.append("ENDATA")
        return self.screened

    def read_line(self, line: str) -> None:
        line = line.partition(" $ ")[0]  # a comment
        words = line.split()
        if not words or words[0].startswith("*"):
            if not self.section and "".join(words).upper() == "*SENSE:MAXIMIZE":
                self.sense = "MAX"  # PuLP says so in no other way
                self.screened.warnings = ["the comment `*SENSE:Maximize` is obeyed, unlike in most solvers"]
        elif words[0].upper() not in HEADINGS or not self.take_heading(words, is_indented=line[0].isspace()):
            if self.section not in self.readers:
                wanted = "nothing after `ENDATA`" if self.section == "ENDATA" else "a section such as `ROWS`"
                raise ModelError(f"expected {wanted}, but found {words[0][:40]!r}")
            has_fields = self.is_fixed and self.section not in PREAMBLE
            self.readers[self.section](fixed_fields(line) if has_fields else words)

    def take_heading(self, words: list[str], *, is_indented: bool) -> bool:
        """A column may have the name of a section, but its line has at least three words."""
        heading = words[0].upper()
        if heading in REFUSED_SECTIONS and (len(words) < 3 or (heading == "CSECTION" and not is_indented)):
            raise unsupported(REFUSED_SECTIONS[heading])
        if heading in PREAMBLE and (not self.kinds or (len(words) < 3 and not is_indented)):
            if heading != "NAME" and len(words) > 1:
                self.readers[heading](words[1:])
        elif len(words) > 1 or not (heading in self.readers or heading == "ENDATA"):
            return False
        if self.section == "ENDATA":
            raise ModelError(f"expected nothing after `ENDATA`, but found {words[0]!r}")
        self.section = heading
        return True

    def read_sense(self, fields: list[str]) -> None:
        if (sense := " ".join(fields).upper()) not in SENSES:
            raise ModelError(f"expected `MIN` or `MAX`, but found {sense[:40]!r}")
        self.sense, self.screened.warnings = SENSES[sense], []

    def read_objective_name(self, fields: list[str]) -> None:
        if self.kinds:
            raise ModelError("`OBJNAME` must come before `ROWS`")
        self.objective = " ".join(fields)

    def read_row(self, fields: list[str]) -> None:
        if len(fields) != 2 or fields[0].upper() not in ("N", "L", "G", "E"):
            raise misshapen("N, L, G or E, and the name of a row", fields)
        kind, row = fields[0].upper(), fields[1]
        if row in self.kinds:
            raise ModelError(f"there are two rows with the name `{row}`")
        self.kinds[row] = kind
        if kind != "N":
            self.lines["ROWS"].append(f" {kind} {self.disguises[row]}")
        elif self.objective is None:
            self.objective = row

    def read_entries(self, fields: list[str]) -> None:
        if len(fields) == 3 and fields[1] not in self.kinds and fields[1].strip("'\"").upper() == "MARKER":
            marker = fields[2].strip("'\"").upper()
            if marker not in ("INTORG", "INTEND"):
                raise misshapen("a marker that is 'INTORG' or 'INTEND'", fields)
            self.lines["COLUMNS"].append(f" marker 'MARKER' '{marker}'")
            self.column = ""
            return
        if len(fields) not in (3, 5):
            raise misshapen("a column, and one or two rows with their coefficients", fields)
        column = self.disguises[fields[0]]
        if fields[0] != self.column:
            if fields[0] in self.columns:
                raise ModelError(f"the entries of the column `{fields[0]}` must follow one another")
            self.column = fields[0]
            self.columns.add(self.column)
        for row, word in zip(fields[1::2], fields[2::2], strict=True):
            if self.counts(row):
                self.lines["COLUMNS"].append(
                    f" {column} {self.disguises[row]} {checked_coefficient(with_e(word))}"
                )
            else:  # the column exists all the same
                self.lines["COLUMNS"].append(f" {column} {self.disguises[self.objective or '']} 0")

    def counts(self, row: str) -> bool:
        """Rows of the kind N do not, apart from the objective."""
        if row not in self.kinds:
            raise ModelError(f"the row `{row}` is not declared in `ROWS`")
        return self.kinds[row] != "N" or row == self.objective

    def read_sides(self, fields: list[str]) -> None:
        if not 2 <= len(fields) <= 5:
            raise misshapen("one or two rows with their values", fields)
        if len(fields) % 2:
            self.require_one_vector(fields.pop(0))
        for row, word in zip(fields[::2], fields[1::2], strict=True):
            number = checked_bound(with_e(word))
            if not self.counts(row):
                continue
            if self.section == "RHS":
                self.lines["RHS"].append(f" sides {self.disguises[row]} {number}")
            elif row == self.objective or self.disguises[row] in self.screened.ranges:
                raise ModelError(f"the row `{row}` is the objective or has a range already")
            else:
                self.screened.ranges[self.disguises[row]] = float(number)

    def read_bound(self, fields: list[str]) -> None:
        kind, *rest = fields or [""]
        kind, number = kind.upper(), ""
        if kind in BOUNDS_WITH_VALUE and len(rest) in (2, 3):
            number = checked_bound(with_e(rest.pop()))
        elif kind not in BOUNDS_WITHOUT_VALUE or len(rest) not in (1, 2, 3):
            raise misshapen("a kind of bound such as UP, a column and its bound", fields)
        elif len(rest) == 3 or (len(rest) == 2 and rest[1] not in self.columns and rest[0] in self.columns):
            checked_bound(rest.pop())  # some programs write one where it means nothing
        if len(rest) == 2:
            self.require_one_vector(rest[0])
        if rest[-1] not in self.columns:
            raise ModelError(f"the column `{rest[-1]}` is not declared in `COLUMNS`")
        self.lines["BOUNDS"].append(f" {kind} bounds {self.disguises[rest[-1]]} {number}")

    def require_one_vector(self, name: str) -> None:
        """The format allows for alternatives, which HiGHS would mix."""
        if (first := self.vectors.setdefault(self.section, name)) != name:
            raise ModelError(f"`{self.section}` has both `{first}` and `{name}`; keep one of them")


def with_e(number: str) -> str:
    """Fortran writes 1.5D+02."""
    return number.replace("D+", "E+").replace("D-", "E-")


def misshapen(wanted: str, fields: list[str]) -> ModelError:
    return ModelError(f"expected {wanted}, but found {' '.join(fields)[:80]!r}")
