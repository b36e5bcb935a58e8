"""Screens an LP file, in the dialect of CPLEX that most programs write."""

from __future__ import annotations

import re

from lcg.errors import ModelError
from lcg.formats.programs.screening import (
    INFINITE,
    NUMBER,
    Screened,
    checked_bound,
    checked_coefficient,
    unsupported,
)
from lcg.model.basics.stop import Stop
from lcg.model.decimals import meaning_of_float

SECTIONS = {
    "min": r"minimi[sz]e:?|minimum|min",
    "max": r"maximi[sz]e:?|maximum|max",
    "st": r"subject\s+to:?|such\s+that|s\.t\.|st\.?|lazy\s+constraints",
    "general_constraints": r"general\s+constraints?",
    "bounds": r"bounds?",
    "general": r"generals?|gen|integers?",
    "binary": r"binary|binaries|bin",
    "semi": r"semi-continuous|semis?",
    "special_ordered_sets": r"sos",
    "user_cuts": r"user\s+cuts",
    "piecewise_linear_functions": r"pwlobj|pwl",
    "end": r"end",
}
KEYWORD = "|".join(f"(?P<{section}>{words})" for section, words in SECTIONS.items())
HEADING = re.compile(rf"^[^\S\n]*(?:{KEYWORD})(?!\S)(?![^\S\n]*[<>=:])", re.I | re.M)
IS_KEYWORD = re.compile(f"{KEYWORD}|{INFINITE}", re.I).fullmatch
COMMENT = re.compile(r"\\.*|/\*(?s:.*?)(?:\*/|\Z)")
LETTER = r"[^\s+\-<>=:*^\[\]≤≥]"
NAME = rf"(?![0-9.,;/]){LETTER}(?:{LETTER}|\[[^\s\[\]]*\])*"
LABEL = re.compile(rf"\s*((?:{LETTER}|[\[\]]|(?<=\S)-)+)[^\S\n]*:")
TERM = re.compile(rf"\s*((?:[+-]\s*)*)(?:({NUMBER})(?:\s*\*?\s*({NAME}))?|({NAME}))")
VALUE = re.compile(rf"\s*((?:[+-]\s*)*)({NUMBER}|{INFINITE})(?!{LETTER})")
VARIABLE = re.compile(rf"\s*({NAME})")
RELATION = re.compile(r"\s*(<=|=<|>=|=>|==|[<>=≤≥])")
FREE = re.compile(r"[^\S\n]+free\b", re.I)
LINE_END = re.compile(r"[^\S\n]*(?:\n|\Z)")
SPACE = re.compile(r"\s*")
RELATIONS = dict.fromkeys(("<", "<=", "=<", "≤"), "<=") | dict.fromkeys((">", ">=", "=>", "≥"), ">=")
MIRRORED = {"<=": ">=", ">=": "<=", "=": "="}
CONSTANT = ""  # in the place of a variable's name

Sum = dict[str, str]  # the coefficient of each variable


def screen_lp(text: str, stop: Stop) -> Screened:
    screen = LpScreen(COMMENT.sub(lambda comment: " " + "\n" * comment[0].count("\n"), text), stop)
    try:
        return screen.screen()
    except ModelError as error:
        raise ModelError(str(error), screen.text.count("\n", 0, screen.at) + 1) from None


class LpScreen:
    """Reads the text from `at` to `end`, which is that of a section."""

    def __init__(self, text: str, stop: Stop) -> None:
        self.text = text
        self.stop = stop
        self.at = self.end = 0
        self.screened = Screened("lp")
        self.disguises = self.screened.disguises
        self.variables: dict[str, str] = {}  # their disguises
        self.lines: dict[str, list[str]] = {
            section: [] for section in ("min", "max", "st", "bounds", "general", "semi")
        }

    def screen(self) -> Screened:
        section = ""
        for heading in HEADING.finditer(self.text):
            self.read_section(section, heading.start())
            if section == "end":
                raise self.unexpected("nothing after `End`")
            section, self.at = str(heading.lastgroup), heading.end()
        self.read_section(section, len(self.text))
        if section != "end":
            self.at = len(self.text.rstrip())
            raise ModelError("expected `End`, but the file ends; is it truncated?")
        for section, body in self.lines.items():
            self.screened.lines += [section, *body] if body else []
        self.screened.lines.append("end")
        return self.screened

    def read_section(self, section: str, end: int) -> None:
        self.end = end
        if section in ("min", "max"):
            self.read_objective(section)
        while not self.is_done():
            self.stop.check()
            if section == "st":
                self.read_constraint()
            elif section == "bounds":
                self.read_bound()
            elif section in ("general", "binary", "semi"):
                name = self.read_variable()
                self.lines["semi" if section == "semi" else "general"].append(name)
                if section == "binary":
                    self.screened.binaries.add(name)
            else:
                raise self.out_of_place(section)

    def out_of_place(self, section: str) -> ModelError:
        if section in ("min", "max"):
            return self.unexpected("`+`, `-` or `Subject To`")
        if section == "end":
            return self.unexpected("nothing after `End`")
        if section:
            return unsupported(section.replace("_", " "))
        if re.match(r"(max|min)\w*\s*:", self.text[self.at : self.at + 20], re.I):
            return ModelError(
                "this is lp_solve's LP format, not that of CPLEX; `lp_solve -wfmps` converts it"
            )
        return self.unexpected("`Minimize` or `Maximize`")

    def read_objective(self, sense: str) -> None:
        if self.lines["min"] or self.lines["max"]:
            raise ModelError("the file has a second objective")
        self.take(LABEL)
        terms = self.read_sum()
        constant = terms.pop(CONSTANT, "+0")
        self.lines[sense].append(f"objective: {written(terms)} {constant}")

    def read_constraint(self) -> None:
        label = self.take(LABEL)
        sides = self.read_sides_before()
        terms = self.read_sum()
        if not sides or not self.ends_statement():
            sides.append((self.read_relation(), self.read_value()))
        self.finish_statement(sides)
        constant = terms.pop(CONSTANT, None)
        for relation, bound in sides:
            if constant is not None and "inf" not in bound:
                bound = checked_bound(total(bound, constant, -1))
            name = self.disguises[label[1] if label else f"number {len(self.lines['st']) + 1}"]
            self.lines["st"].append(f"{name}: {written(terms)} {relation} {bound}")

    def read_bound(self) -> None:
        sides, name = self.read_sides_before(), self.read_variable()
        if not sides and self.take(FREE):
            sides = [(">=", "-inf"), ("<=", "+inf")]
        elif not sides or not self.ends_statement():
            sides.append((self.read_relation(), self.read_value()))
        self.finish_statement(sides)
        self.lines["bounds"] += [f"{name} {relation} {bound}" for relation, bound in sides]

    def read_sides_before(self) -> list[tuple[str, str]]:
        """The `2 <=` of `2 <= x + y <= 5`, but not that of `2 <= 5`."""
        start = self.at
        if VALUE.match(self.text, start, self.end):
            bound = self.read_value()
            if RELATION.match(self.text, self.at, self.end):
                relation, middle = self.read_relation(), self.at
                is_all = self.take(VALUE) and self.ends_statement()
                if not is_all:
                    self.at = middle
                    return [(MIRRORED[relation], bound)]
        self.at = start
        return []

    def ends_statement(self) -> bool:
        return bool(LINE_END.match(self.text, self.at, self.end) or LABEL.match(self.text, self.at, self.end))

    def finish_statement(self, sides: list[tuple[str, str]]) -> None:
        if not self.ends_statement():
            raise self.unexpected("the end of the line, since the right-hand side is one number")
        if len(sides) == 2 and {relation for relation, _ in sides} != {"<=", ">="}:
            raise ModelError("the two relations of a range must point the same way")

    def read_sum(self) -> Sum:
        """HiGHS drops a constraint's constant, and may keep only one term of a repeated variable."""
        terms: Sum = {}
        while (term := TERM.match(self.text, self.at, self.end)) and (term[1] or not terms):
            self.stop.check()
            self.at = term.end()
            signs, size, after_number, alone = term.groups()
            variable = self.disguised(name) if (name := after_number or alone) else CONSTANT
            number = signed(signs, size or "1")
            number = total(terms[variable], checked_coefficient(number)) if variable in terms else number
            terms[variable] = checked_coefficient(number)
        return terms

    def read_relation(self) -> str:
        if relation := self.take(RELATION):
            return RELATIONS.get(relation[1], "=")
        raise self.unexpected("`+`, `-` or a relation such as `<=`")

    def read_value(self) -> str:
        if value := self.take(VALUE):
            return checked_bound(signed(value[1], value[2]))
        raise self.unexpected("a number")

    def read_variable(self) -> str:
        if variable := self.take(VARIABLE):
            return self.disguised(variable[1])
        raise self.unexpected("a variable")

    def disguised(self, name: str) -> str:
        if name not in self.variables:
            if IS_KEYWORD(name):
                raise ModelError(f"`{name}` is a keyword, so it names no variable; a section starts a line")
            self.variables[name] = self.disguises[name]
        return self.variables[name]

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.at, self.end)
        self.at = match.end() if match else self.at
        return match

    def is_done(self) -> bool:
        self.take(SPACE)
        return self.at == self.end

    def unexpected(self, wanted: str) -> ModelError:
        self.take(SPACE)
        rest = self.text[self.at : self.at + 40]
        if re.match(r"[+\-\s]*\[|[*^]", rest):
            return unsupported("quadratic terms")
        if rest.startswith("->"):
            return unsupported("indicator constraints")
        found = f"found {rest.split()[0]!r}" if rest.strip() else "the file ends; is it truncated?"
        return ModelError(f"expected {wanted}, but {found}")


def signed(signs: str, number: str) -> str:
    return f"-{number}" if signs.count("-") % 2 else number


def total(first: str, second: str, sign: int = 1) -> str:
    """Of two checked numbers, without the noise that adding floats makes."""
    exact = meaning_of_float(float(first)) + sign * meaning_of_float(float(second))
    if meaning_of_float(float(exact)) != exact:
        raise ModelError(f"{first} and {second} have a sum with too many digits for a float")
    return str(exact if exact == int(exact) else float(exact))


def written(terms: Sum) -> str:
    return " ".join(f"{number} {variable}" for variable, number in terms.items())
