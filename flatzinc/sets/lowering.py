"""Collects the calls on sets while the file is read, and then turns them into constraints on Booleans.

Those that can give a value an existing Boolean go first, so that few new ones are made. A counted set
that no function defines then gets all its Booleans in a row, because search breaks ties by that order.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from flatzinc.sets import operations, relations
from flatzinc.sets.calls import FUNCTIONS, GLOBALS, Call, read_call
from flatzinc.sets.cardinalities import link_cardinalities
from flatzinc.sets.gates import OPEN_RESULT, Gates
from flatzinc.sets.universes import narrow_universes, reach
from flatzinc.sets.variables import IntSet
from lcg.errors import ModelError

if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

GLOBAL_OPERATIONS = {operation for operation, _ in GLOBALS.values()}
NAMING, COUNTING_SOURCES, DEFINING, COUNTING_RESULTS, USING = range(5)


class SetLowering:
    def __init__(self, model: Model, stop: Stop) -> None:
        self.model = model
        self.stop = stop
        self.gates = Gates(model, stop)
        self.calls: list[Call] = []

    # While the file is read.

    def constant(self, ranges: list[int]) -> IntSet:
        return IntSet(self.gates, ranges)

    def variable(self, ranges: list[int], name: str, is_introduced: bool) -> IntSet:
        return IntSet(self.gates, ranges, name, is_introduced)

    def restrict(self, terms: object, domain: object, line: int) -> None:
        for term in terms if isinstance(terms, list) else [terms]:
            self.add_call("set_subset", [term, domain], line)

    def add_call(self, name: str, terms: list[object], line: int) -> None:
        self.calls.append(read_call(self.gates, name, terms, line))

    # Afterwards.

    def finish(self) -> None:
        certain = [c for c in self.calls if c.control == self.gates.true and c.operation != "contains"]
        narrow_universes(certain, self.stop)
        results = {call.arguments[-1] for call in certain if call.operation in FUNCTIONS}
        for call in sorted(self.calls, key=lambda call: self.turn(call, results)):
            self.stop.check()
            self.gates.line = call.line
            try:
                self.post(call)
            except ModelError as error:
                error.line = call.line
                raise
        link_cardinalities(self.model, certain, self.stop)
        self.calls.clear()

    def turn(self, call: Call, results: set[IntSet]) -> int:
        if call.operation == "contains":
            lower, upper = self.model.bounds(call.arguments[0])
            return NAMING if lower == upper else USING
        if call.operation in ("link", "channel"):
            return NAMING
        if call.operation == "cardinality":
            return COUNTING_RESULTS if call.arguments[0] in results else COUNTING_SOURCES
        is_alias = call.operation in ("equal", "inverse") and call.control == self.gates.true
        return DEFINING if is_alias or call.operation in FUNCTIONS else USING

    def post(self, call: Call) -> None:
        if call.is_implied and call.control != self.gates.true:
            self.gates.implies(call.control, self.truth_of(call, OPEN_RESULT), self.gates.true)
        else:
            self.truth_of(call, call.control)

    def truth_of(self, call: Call, truth: int) -> int:
        """Takes and returns a Boolean, as a gate does."""
        gates = self.gates
        if call.operation in FUNCTIONS:
            return self.truth_of_function(call, truth)
        if call.operation in GLOBAL_OPERATIONS:
            getattr(operations, call.operation)(gates, *call.arguments)
            return truth
        if call.operation == "cardinality":
            counted, total = call.arguments
            if truth != gates.true:
                return gates.same(counted.count(), total, truth)
            counted.count(total)
            return truth
        return int(getattr(relations, call.operation)(gates, *call.arguments, truth))

    def truth_of_function(self, call: Call, truth: int) -> int:
        """Unless it is certain, the function holds for a new set, which is compared with the given one."""
        gates = self.gates
        *operands, given = call.arguments
        is_certain = truth == gates.true
        is_defined = gates.true
        if call.operation == "element":
            index, sets = operands
            is_defined = operations.is_index(gates, index, 1, len(sets), truth if is_certain else OPEN_RESULT)
        result = given if is_certain else IntSet(gates, reach(call), f"the {call.operation}")
        getattr(operations, call.operation)(gates, *operands, result)
        if is_certain:
            return truth
        return gates.both(is_defined, relations.equal(gates, result, given, OPEN_RESULT), truth)
