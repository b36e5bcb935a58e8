"""What can be told from FlatZinc as MiniZinc writes it, one item to a line, without parsing it."""

import re

CONSTRAINT = re.compile(r"^constraint (\w+)", re.MULTILINE)
OBJECTIVE = re.compile(r"\b(?:minimize|maximize) +([-\w]+) *;\s*\Z")
LINEAR = re.compile(r"^constraint int_lin_(eq|le)\((?:\w+|\[[^]]*\]), *(\w+|\[[^]]*\])", re.MULTILINE)
ARRAY = re.compile(r"^array \[[^]]*\] of var [^:]*: (\w+)[^=\n]*= *(\[.*\])", re.MULTILINE)


def constraint_names(text: str) -> tuple[str, ...]:
    return tuple(sorted(set(CONSTRAINT.findall(text))))


def objective_of(text: str) -> str | int | None:
    """A variable or a constant."""
    goal = OBJECTIVE.search(text, max(0, len(text) - 1000))
    if goal is None:
        return None
    name = goal[1]
    if name.lstrip("-").isdigit():
        return int(name)
    parameter = re.search(rf"^int: {name} *= *(-?\d+);", text, re.MULTILINE)
    return int(parameter[1]) if parameter else name


def is_sum(text: str, variable: str) -> bool:
    """Whether it is in an equation with two or more others, or in an inequality with three or more."""
    arrays = {name: members for name, members in ARRAY.findall(text) if variable in members}
    for relation, argument in LINEAR.findall(text):
        members = arrays.get(argument, argument)
        if variable in members:
            names = re.findall(r"\w+", members)
            if variable in names and len(names) >= (3 if relation == "eq" else 4):
                return True
    return False
