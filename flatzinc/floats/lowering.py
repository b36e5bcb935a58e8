"""Works out how each float variable follows from integers, and then posts the float constraints.

A function determines its result once its operands are determined. An equation determines the last of its
variables. A variable that is left over can only take a few listed values, or else it is continuous.
"""

from __future__ import annotations

from collections import defaultdict, deque
from typing import TYPE_CHECKING

from flatzinc.floats.arithmetic import ONE, ZERO, Arithmetic, Control
from flatzinc.floats.calls import Comparison, Function, Within, form_of, within
from flatzinc.floats.literals import exact
from flatzinc.terms import FloatVariable
from lcg.errors import ModelError

if TYPE_CHECKING:
    from flatzinc.floats.arithmetic import Scaled
    from flatzinc.floats.calls import Float, Form
    from flatzinc.terms import FloatSet
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model


class FloatLowering:
    def __init__(self, model: Model, stop: Stop) -> None:
        self.arithmetic = Arithmetic(model)
        self.stop = stop
        self.undetermined: dict[FloatVariable, None] = {}  # a set, in the file's order
        self.lines: dict[Form, int] = {}
        self.waiting: dict[FloatVariable, list[Form]] = defaultdict(list)
        self.missing: dict[Form, int] = {}  # how many more of its variables must be determined
        self.ready: deque[Form] = deque()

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

    def finish(self) -> None:
        self.post_ready()
        for form in self.lines:
            if isinstance(form, Within) and form.control == Control() and form.term in self.undetermined:
                points = [low for low, high in form.ranges if low is not None and low == high]
                if len(points) == len(form.ranges):
                    self.determine(form.term, self.arithmetic.one_of(points))
                    self.post_ready()
        if self.undetermined:
            culprit = min(self.undetermined, key=lambda variable: not variable.is_shown)
            raise ModelError(
                f"{culprit.label} is a continuous variable; pylcg takes a float variable only if an equation "
                "or a function determines it from integer variables",
                culprit.line,
            )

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
        else:
            unknown = next((term for term in form.coefficients if term in self.undetermined), None)
            terms = [(c, term.value) for term, c in form.coefficients.items() if term is not unknown]
            if unknown is None:
                self.arithmetic.compare(terms, form.relation, form.bound, form.control, form.doubt)
            else:
                own = form.coefficients[unknown]
                self.determine(
                    unknown, self.arithmetic.sum([(-c / own, x) for c, x in terms], form.bound / own)
                )

    def determine(self, term: Float, value: Scaled) -> None:
        if not isinstance(term, FloatVariable) or term not in self.undetermined:
            self.arithmetic.compare([(ONE, value), (-ONE, self.value_of(term))], "eq", ZERO)
            return
        term.value = value
        del self.undetermined[term]
        for form in self.waiting.pop(term, ()):
            self.missing[form] -= 1
            if self.missing[form] == 0:
                self.enqueue(form)

    def value_of(self, term: Float) -> Scaled:
        return term.value if isinstance(term, FloatVariable) else self.arithmetic.constant(exact(term))


def inputs_of(form: Form) -> list[Float]:
    if isinstance(form, Comparison):
        return [*form.coefficients]
    return form.operands if isinstance(form, Function) else [form.term]


def is_equation(form: Form) -> bool:
    return isinstance(form, Comparison) and form.relation == "eq" and form.control == Control()
