"""The order of the tasks on a machine, for setup times and for the constraints that speak of neighbours."""

from __future__ import annotations

from itertools import combinations, permutations
from typing import TYPE_CHECKING, Any

import numpy as np

import lcg
from lcg.integrations.pyjobshop.conditions import implied

if TYPE_CHECKING:
    from lcg.integrations.pyjobshop.tasks import Task


class Sequence:
    """The tasks that may run on one machine, as nodes that count from 0.

    Where it matters which task directly follows which, the present ones form a circuit with one more node,
    which stands for both ends of the sequence. An absent task is its own successor.
    """

    def __init__(self, model: lcg.Model, data: Any, tasks: list[Task], machine: int) -> None:
        self.model = model
        indices = sorted({data.modes[mode].task for mode in data.resource2modes(machine)})
        self.nodes = {task: node for node, task in enumerate(indices)}
        self.tasks = [tasks[task] for task in indices]
        self.present = [task.uses(machine) for task in self.tasks]
        self.no_idle = data.resources[machine].no_idle
        self.setups = np.zeros((len(indices), len(indices)), dtype=np.int64)
        self.successors: list[lcg.IntVar] = []

    def setup(self, first: int, second: int) -> int:
        """Between two tasks, by their numbers in the problem."""
        return int(self.setups[self.nodes[first], self.nodes[second]])

    def follows(self, first: int, second: int) -> lcg.Condition:
        """The condition that the second node comes directly after the first."""
        self.need_circuit()
        return self.successors[first] == second

    def need_circuit(self) -> None:
        if self.successors or not self.tasks:
            return
        model, ends = self.model, len(self.tasks)
        self.successors = successors = list(model.int_vars(ends + 1, 0, ends))
        if all(present is True for present in self.present):
            model.add(lcg.circuit(successors))
        else:
            model.add(lcg.subcircuit(successors))
            for node, present in enumerate(self.present):
                model.add((successors[node] != node) == present, implied(successors[ends] != ends, present))
        setups = self.setups.tolist()
        for (i, first), (j, second) in permutations(enumerate(self.tasks), 2):
            gap = second.start - first.end
            model.add(
                (successors[i] == j).implies(gap == setups[i][j] if self.no_idle else gap >= setups[i][j])
            )

    def add_precedence(self, first: int, second: int) -> None:
        """The times imply all this, but only once they are nearly fixed."""
        ends, successors = len(self.tasks), self.successors
        arcs = [(second, first), (first, ends), (ends, second)]
        self.model.add(
            implied(successors[i] != j, self.present[first], self.present[second]) for i, j in arcs
        )

    def add_pairwise_setups(self) -> None:
        setups = self.setups.tolist()
        for (i, first), (j, second) in combinations(enumerate(self.tasks), 2):
            if setups[i][j] or setups[j][i]:
                apart = (first.end + setups[i][j] <= second.start) | (
                    second.end + setups[j][i] <= first.start
                )
                self.model.add(implied(apart, self.present[i], self.present[j]))

    def has_shortcut(self) -> bool:
        """Whether a task in between can shorten a setup. If not, setups hold between all pairs."""
        return any(
            (self.setups[:, [node]] + task.shortest + self.setups[[node], :] < self.setups).any()
            for node, task in enumerate(self.tasks)
        )

    def total_setup(self) -> Any:
        """Only for a sequence that has its circuit."""
        rows = zip(self.setups.tolist(), self.successors[:-1], strict=True)
        return sum(lcg.element([*row, 0], successor) for row, successor in rows if any(row))


class Sequences:
    """Each machine gets the cheapest model that its constraints allow, which for most is none at all."""

    def __init__(self, model: lcg.Model, data: Any, tasks: list[Task]) -> None:
        self.model = model
        self.of = {machine: Sequence(model, data, tasks, machine) for machine in data.machine_idcs}
        for machine, first, second, duration in data.constraints.setup_times:
            sequence = self.of[machine]
            if first != second and first in sequence.nodes and second in sequence.nodes:
                sequence.setups[sequence.nodes[first], sequence.nodes[second]] = duration
        for first, second in data.constraints.consecutive:
            self.add_consecutive(first, second)
        for constraint in data.constraints.same_sequence:
            self.add_same_sequence(*constraint)
        for sequence in self.of.values():
            has_setups, are_counted = sequence.setups.any(), data.objective.weight_total_setup_time > 0
            if sequence.no_idle or (has_setups and (are_counted or sequence.has_shortcut())):
                sequence.need_circuit()
            elif has_setups:
                sequence.add_pairwise_setups()
        for first, second, delay in data.constraints.end_before_start:
            if tasks[first].shortest + delay > 0:
                for sequence, i, j in self.shared_by(first, second):
                    if sequence.successors:
                        sequence.add_precedence(i, j)
        self.setup_times = {
            m: sequence.total_setup() for m, sequence in self.of.items() if sequence.successors
        }

    def least_setup(self, machine: int, task: int) -> int:
        """Before any other task that follows it."""
        sequence = self.of[machine]
        others = np.delete(sequence.setups[sequence.nodes[task]], sequence.nodes[task])
        return int(others.min()) if others.size else 0

    def shared_by(self, first: int, second: int) -> list[tuple[Sequence, int, int]]:
        """Each sequence that may hold both tasks, with their nodes in it."""
        return [
            (s, s.nodes[first], s.nodes[second])
            for s in self.of.values()
            if {first, second} <= s.nodes.keys()
        ]

    def add_consecutive(self, first: int, second: int) -> None:
        for sequence, i, j in self.shared_by(first, second):
            self.model.add(implied(sequence.follows(i, j), sequence.present[i], sequence.present[j]))

    def add_same_sequence(self, machine1: int, machine2: int, tasks1: Any, tasks2: Any) -> None:
        one, other = self.of[machine1], self.of[machine2]
        pairs = zip(tasks1 or one.nodes, tasks2 or other.nodes, strict=True)
        twins = [(one.nodes[task1], other.nodes[task2]) for task1, task2 in pairs]
        self.model.add(one.follows(i, j) == other.follows(u, v) for i, u in twins for j, v in twins)
