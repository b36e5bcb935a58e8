"""Solves the text of a 0-1 file."""

from lcg.cli.formulas import solve_formula
from lcg.formats.reading import read_formula
from lcg.model.basics.stop import Stop
from lcg.options import Options


def solve_text(text, file_format="opb", **options):
    """The run, after its solutions as pairs of the objective and the values by name."""
    formula, solutions = read_formula(file_format, text.encode(), Stop()), []
    formula.add_unused_variables()

    def record(solution):
        formula.check(solution)
        values = {name: solution[variable] for name, variable in formula.variables.items()}
        solutions.append((formula.objective(solution) if formula.sign else 0, values))

    run = solve_formula(formula, Options(**options), Stop(), record, lambda line: None)
    return solutions, run
