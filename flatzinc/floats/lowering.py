"""Works out how each float variable follows from integers, and then posts the float constraints.

A function determines its result once its operands are determined. An equation determines the last of its
variables. One that is left over has a few listed values or is determined by cases, or else it is continuous.
"""

from __future__ import annotations

from collections import Counter, defaultdict, deque
from typing import TYPE_CHECKING

from flatzinc.floats.arithmetic import ONE, ZERO, Control
from flatzinc.floats.calls import Comparison, Function, Within, form_of, within
from flatzinc.floats.cases import Cases
from flatzinc.floats.literals import exact
from flatzinc.floats.ratios import RatioArithmetic
from flatzinc.terms import Annotation, FloatVariable
from lcg.errors import ModelError

if TYPE_CHECKING:
    from collections.abc import Iterator

    from flatzinc.floats.arithmetic import Scaled
    from flatzinc.floats.calls import Float, Form
    from flatzinc.floats.ratios import Value
    from flatzinc.terms import FloatSet
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model


class FloatLowering:
    def __init__(self, model: Model, stop: Stop) -> None:
        self.arithmetic = RatioArithmetic(model)
        self.stop = stop
        self.undetermined: dict[FloatVariable, None] = {}  # a set, in the file's order
        self.lines: dict[Form, int] = {}
        self.waiting: dict[FloatVariable, list[Form]] = defaultdict(list)
        self.missing: dict[Form, int] = {}  # how many more of its variables must be determined
        self.ready: deque[Form] = deque()
        self.with_new_cases: dict[FloatVariable, None] = {}

    # While the file is read.

    def declare(self, variable: FloatVariable) -> None:
        self.undetermined[variable] = None

    def restrict(self, terms: Float | list[Float], domain: FloatSet, line: int) -> None:
        for term in terms if isinstance(terms, list) else [terms]:
            self.add(within(term, domain.ranges, Control()), line)

    def add_call(self, name: str, arguments: list[object], line: int) -> None:
        self.add(form_of(name, arguments, self.arithmetic), line)

    def add(self, form: Form, line: int) -> None:
        self.stop.check()
        variables = {term for term in inputs_of(form) if isinstance(term, FloatVariable)}
        for variable in variables:
            self.waiting[variable].append(form)
        self.lines[form], self.missing[form] = line, len(variables) - is_equation(form)
        if self.missing[form] <= 0:
            self.enqueue(form)

    def enqueue(self, form: Form) -> None:
        """Functions go first, since their results need no further variable."""
        (self.ready.appendleft if isinstance(form, Function) else self.ready.append)(form)

    # Afterwards.

    def finish(self, solve_item: list[object]) -> None:
        """`solve_item` has the objective and the annotations."""
        self.post_ready()
        for form in self.lines:
            if isinstance(form, Within) and form.control == Control() and form.term in self.undetermined:
                points = [low for low, high in form.ranges if low is not None and low == high]
                if len(points) == len(form.ranges):
                    self.determine(form.term, self.arithmetic.plain.one_of(points))
                    self.post_ready()
        if self.undetermined:
            self.determine_by_cases({*float_variables_in(solve_item)})
        if self.undetermined:
            culprit = min(self.undetermined, key=lambda variable: not variable.is_shown)
            raise ModelError(
                f"{culprit.label} is a continuous variable; pylcg takes a float variable only if an equation "
                "or a function determines it from integer variables",
                culprit.line,
            )

    def determine_by_cases(self, in_solve_item: set[FloatVariable]) -> None:
        model, plain = self.arithmetic.model, self.arithmetic.plain
        controls = Counter(form.control.variable for form in self.lines if not isinstance(form, Function))
        judge = Cases(model, self.stop, controls)
        results = {form.result for form in self.lines if isinstance(form, Function)}
        self.with_new_cases = dict.fromkeys(reversed(self.undetermined))
        while self.with_new_cases:
            variable, _ = self.with_new_cases.popitem()
            forms = self.waiting[variable]
            cases = [form for form in forms if isinstance(form, Comparison) and self.is_case(form)]
            if not cases:
                continue
            spare = None
            if not (variable.is_shown or variable in in_solve_item or variable in results):
                spare = judge.value_for_the_gap(variable, cases, [f for f in forms if not self.is_case(f)])
            if spare is not None or judge.leave_no_gap(cases):
                values = [self.solved_for(variable, case) for case in cases]
                values += [] if spare is None else [plain.constant(spare)]
                self.determine(
                    variable, self.arithmetic.element(plain.new_integer(1, len(values)), 1, values)
                )
                self.post_ready()

    def is_case(self, form: Form) -> bool:
        """Whether it is an equation under a condition, with one variable still to be determined."""
        return self.missing[form] == 1 and relation_of(form) == "eq" and not is_equation(form)

    def post_ready(self) -> None:
        while self.ready:
            self.stop.check()
            form = self.ready.popleft()
            try:
                self.post(form)
            except ModelError as error:
                error.line = self.lines[form]
                raise

    def post(self, form: Form) -> None:
        if isinstance(form, Within):
            self.arithmetic.confine(self.value_of(form.term), form.ranges, form.control)
        elif isinstance(form, Function):
            self.determine(form.result, form.compute([*map(self.value_of, form.operands)]))
        elif unknown := self.unknown_in(form):
            self.determine(unknown, self.solved_for(unknown, form))
        else:
            terms = [(c, term.value) for term, c in form.coefficients.items()]
            self.arithmetic.compare(terms, form.relation, form.bound, form.control, form.doubt)

    def unknown_in(self, form: Form) -> FloatVariable | None:
        variables = (term for term in inputs_of(form) if isinstance(term, FloatVariable))
        return next((variable for variable in variables if variable in self.undetermined), None)

    def solved_for(self, unknown: FloatVariable, equation: Comparison) -> Value:
        own = equation.coefficients[unknown]
        terms = [(-c / own, term.value) for term, c in equation.coefficients.items() if term is not unknown]
        return self.arithmetic.sum(terms, equation.bound / own)

    def determine(self, term: Float, value: Value) -> None:
        if not isinstance(term, FloatVariable) or term not in self.undetermined:
            self.arithmetic.compare([(ONE, value), (-ONE, self.value_of(term))], "eq", ZERO)
            return
        term.value = value
        del self.undetermined[term]
        for form in self.waiting.pop(term, ()):
            self.missing[form] -= 1
            if self.missing[form] == 0:
                self.enqueue(form)
            elif self.is_case(form) and (unknown := self.unknown_in(form)):
                self.with_new_cases[unknown] = None

    def value_of(self, term: Float) -> Value:
        return term.value if isinstance(term, FloatVariable) else self.arithmetic.plain.constant(exact(term))

    def as_objective(self, term: Float) -> Scaled:
        return self.arithmetic.ranked(self.value_of(term))


def inputs_of(form: Form) -> list[Float]:
    if isinstance(form, Comparison):
        return [*form.coefficients]
    return form.operands if isinstance(form, Function) else [form.term]


def relation_of(form: Form) -> str | None:
    return form.relation if isinstance(form, Comparison) else None


def is_equation(form: Form) -> bool:
    return isinstance(form, Comparison) and form.relation == "eq" and form.control == Control()


def float_variables_in(term: object) -> Iterator[FloatVariable]:
    if isinstance(term, FloatVariable):
        yield term
    elif isinstance(term, list | Annotation):
        for part in term if isinstance(term, list) else term.arguments:
            yield from float_variables_in(part)
