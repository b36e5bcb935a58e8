"""Writes a plain model as an OPB file, and gives the Statement that says what went where."""

from __future__ import annotations

from lcg.proof.encoding.spelling import Spelling
from lcg.proof.statement import UNSTATED, Statement

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import TextIO

    from lcg.model.basics.stop import Stop
    from lcg.proof.encoding.encoder import Encoder

HEADING = "* pylcg encoding, version 1\n"


class OpbWriter:
    def __init__(self, encoder: Encoder, stop: Stop) -> None:
        self.model = encoder.model
        self.stop = stop
        self.statement = Statement(self.model)
        self.statement.natives = encoder.natives
        self.statement.citations = [UNSTATED] * self.model.constraint_count
        self.spelling = Spelling(self.statement, self.add_row)
        self.rows: list[str] = []
        self.digits: dict[tuple[int, int], str] = {}  # by coefficient and base

    def write(self, file: TextIO) -> Statement:
        """Raises Stopped."""
        for number in self.choose_spelling():
            self.stop.check()
            self.add_constraint(number)
        self.statement.views = [self.spelling.view(x) for x in range(self.model.variable_count)]
        self.statement.given = self.statement.size
        file.write(HEADING)
        if self.model.objective >= 0:
            self.statement.units = 1, 0
            coefficients, constant = self.in_bases([(-1 if self.model.maximise else 1, self.model.objective)])
            text, offset = self.spelt(coefficients)
            file.write(f"min: {text}{constant + offset:+} ;\n")
        file.writelines(self.rows)
        return self.statement

    def choose_spelling(self) -> list[int]:
        """Gives the constraints that the spelling does not make true.

        A comparison needs the digits of its variable, so what is equal to a comparison is spelt last.
        """
        model, spelling = self.model, self.spelling
        comparisons, equations, absorbed = {}, [], set(self.statement.natives)
        for number in model.constraints_by_kind(("linear_le", "linear_eq")):
            self.stop.check()
            kind, (factors, xs, bound), mode, control = model.constraint(number)
            if mode == "reified":
                comparisons[control] = xs[0], bound * factors[0], kind == "linear_eq"
                absorbed.add(number)
            elif kind == "linear_eq" and len(xs) <= 8:
                equations.append((number, list(zip(factors, xs, strict=True)), bound))
        for number, terms, bound in equations:
            if not any(x in comparisons for _, x in terms) and spelling.alias(terms, bound):
                absorbed.add(number)
        for control, comparison in comparisons.items():
            self.stop.check()
            spelling.views[control] = spelling.compare(*comparison)
        for number, terms, bound in equations:
            if number not in absorbed and spelling.alias(terms, bound):
                absorbed.add(number)
        return [number for number in range(model.constraint_count) if number not in absorbed]

    def add_constraint(self, number: int) -> None:
        kind, arguments, mode, control = self.model.constraint(number)
        if kind == "clause":
            self.statement.citations[number] = self.add_clause(*arguments)
            return
        factors, xs, bound = arguments
        coefficients, constant = self.in_bases(zip(factors, xs, strict=True))
        if kind == "linear_eq":
            self.statement.citations[number] = self.add_row(coefficients, bound - constant, "=")
            return
        greatest = constant + sum(a * self.spelling.extent(base)[a > 0] for base, a in coefficients.items())
        relief = self.statement.reliefs[number] = max(greatest - bound, 0)
        if relief == 0:  # no digits could violate it
            self.statement.citations[number] = 0
            return
        if mode == "implied":
            coefficients, constant = self.in_bases([*zip(factors, xs, strict=True), (relief, control)])
            bound += relief
        self.statement.citations[number] = self.add_row(coefficients, bound - constant, "<=")

    def add_clause(self, positive: list[int], negative: list[int]) -> int:
        """A literal that is repeated counts once."""
        literals: dict[tuple[int, int, int], None] = dict.fromkeys(map(self.spelling.view, positive))
        for base, scale, offset in map(self.spelling.view, negative):
            literals[base, -scale, 1 - offset] = None
        names = self.statement.names
        text = "".join(f"1 {'~' * offset}{names[base - 1]} " for base, scale, offset in literals if scale)
        return self.add_line(
            f"{text}>= {1 - any(offset for _, scale, offset in literals if not scale)} ;\n", 1
        )

    def in_bases(self, terms: Iterable[tuple[int, int]]) -> tuple[dict[int, int], int]:
        coefficients: dict[int, int] = {}
        constant = 0
        for coefficient, x in terms:
            base, scale, offset = self.spelling.view(x)
            constant += coefficient * offset
            if scale:
                coefficients[base] = coefficients.get(base, 0) + coefficient * scale
        return coefficients, constant

    def spelt(self, coefficients: dict[int, int]) -> tuple[str, int]:
        """The terms, and the constant that the lower bounds of the integers add to them."""
        names, words, constant = self.statement.names, [], 0
        for base, coefficient in coefficients.items():
            if coefficient == 0:
                continue
            if base > 0:
                words.append(f"{coefficient} {names[base - 1]} ")
                continue
            lower, upper, first, _ = self.statement.integers[~base]
            if (coefficient, base) not in self.digits:
                places = range((upper - lower).bit_length())
                self.digits[coefficient, base] = "".join(
                    f"{coefficient << k} {names[first + k - 1]} " for k in places
                )
            words.append(self.digits[coefficient, base])
            constant += coefficient * lower
        return "".join(words), constant

    def add_row(self, coefficients: dict[int, int], bound: int, relation: str = ">=") -> int:
        text, constant = self.spelt(coefficients)
        return self.add_line(f"{text}{relation} {bound - constant} ;\n", 2 if relation == "=" else 1)

    def add_line(self, line: str, count: int) -> int:
        """The checker takes an equation for two constraints. Gives the number of the first."""
        self.rows.append(line)
        self.statement.size += count
        return self.statement.size - count + 1
