"""Generated FlatZinc. Each model is solved, without a failure, by taking the smallest values in order."""

import random

THREE_VARIABLES = """\
var 1..9: x :: output_var;
var 1..9: y :: output_var;
var 1..9: z :: output_var;
constraint int_lt(x, y);
constraint int_lin_eq([1, 1, -1], [x, y, z], 0);
solve satisfy;
"""
BYTES_PER_INEQUALITY = 65  # with its share of the declarations
DEFINED = " :: var_is_introduced :: is_defined_var"


class _Writer:
    """Collects FlatZinc in the style of the MiniZinc compiler."""

    def __init__(self) -> None:
        self.declarations: list[str] = []
        self.constraints: list[str] = []
        self.decisions: list[str] = []
        self.size = 0

    def variable(self, domain: str, annotations: str = DEFINED) -> str:
        name = f"X_INTRODUCED_{len(self.declarations)}_"
        self._add(self.declarations, f"var {domain}: {name}{annotations};\n")
        return name

    def decision(self, lower: int, upper: int) -> str:
        self.decisions.append(self.variable(f"{lower}..{upper}", ""))
        self.size += len(self.decisions[-1]) + 1
        return self.decisions[-1]

    def post(self, call: str, annotations: str = "") -> None:
        self._add(self.constraints, f"constraint {call}{annotations};\n")

    def define(self, domain: str, call: str) -> str:
        """A new variable, which takes the place of the `?` in `call`."""
        name = self.variable(domain)
        self.post(call.replace("?", name), f" :: defines_var({name})")
        return name

    def text(self) -> str:
        span, names = f"1..{len(self.decisions)}", ",".join(self.decisions)
        array = f"array [{span}] of var int: x :: output_array([{span}]) = [{names}];\n"
        goal = "solve :: int_search(x,input_order,indomain_min,complete) satisfy;\n"
        return "".join([*self.declarations, array, *self.constraints, goal])

    def _add(self, section: list[str], line: str) -> None:
        section.append(line)
        self.size += len(line)


def mixed_model(size: int) -> str:
    """About `size` bytes of the builtins that flattened models mostly consist of."""
    writer, generator = _Writer(), random.Random(0)
    while writer.size < size:
        x, y, z = writer.decision(1, 12), writer.decision(2, 20), writer.decision(0, 5000)
        earlier = generator.choice(writer.decisions[-300:][::3])
        a, b, c = (generator.randint(1, 9) for _ in range(3))
        table = ",".join(str(generator.randint(0, 30)) for _ in range(12))
        equal = writer.define("bool", f"int_eq_reif({x},{a},?)")
        ordered = writer.define("bool", f"int_le_reif({earlier},{y},?)")
        before = writer.define("bool", f"int_lin_le_reif([1,-1],[{z},{y}],-{b},?)")
        differs = writer.define("bool", f"int_ne_reif({y},{c + 1},?)")
        both = writer.define("bool", f"array_bool_and([{equal},{before}],?)")
        either = writer.define("bool", f"array_bool_or([{both},{differs}],?)")
        counted = writer.define("0..1", f"bool2int({either},?)")
        cost = writer.define("0..30", f"array_int_element({x},[{table}],?)")
        larger = writer.define("2..30", f"int_max({cost},{y},?)")
        product = writer.define("0..30", f"int_times({counted},{larger},?)")
        total = writer.define("0..6000", f"int_lin_eq([{a},{b},1,-1],[{product},{cost},{z},?],0)")
        writer.post(f"bool_clause([{ordered},{equal}],[{both}])")
        writer.post(f"bool_clause([{ordered},{before},{differs}],[])")
        writer.post(f"int_lin_le([{c},1,1,1],[{earlier},{x},{y},{total}],3000)")
        writer.post(f"int_lin_ne([1,-1],[{x},{y}],{c})")
    return writer.text()


def random_inequalities(size: int) -> str:
    """About `size` bytes of inequalities between two variables from anywhere, so that no cache helps."""
    count = size // BYTES_PER_INEQUALITY
    generator, variables = random.Random(0), range(count // 3 + 2)
    lines = [f"var 0..1000: x{number} :: output_var;\n" for number in variables]
    for _ in range(count):
        (x, y), (a, b) = generator.sample(variables, 2), generator.choices(range(1, 10), k=2)
        lines.append(f"constraint int_lin_le([{a},{-b}],[x{x},x{y}],{generator.randint(0, 500)});\n")
    return "".join([*lines, "solve satisfy;\n"])


def scheduling_model(width: int, tasks: int = 400) -> str:
    """Tasks that must not overlap their next few neighbours, with start times in a domain of this width."""
    writer = _Writer()
    starts = [writer.decision(-width // 2, width // 2) for _ in range(tasks)]
    for number, first in enumerate(starts):
        for second in starts[number + 1 : number + 5]:
            orders = [
                writer.define("bool", f"int_lin_le_reif([1,-1],[{a},{b}],-2,?)")
                for a, b in ((first, second), (second, first))
            ]
            writer.post(f"bool_clause([{','.join(orders)}],[])")
    return writer.text()
