"""Solves the XCSP3 file that is named on the command line. It needs `pip install cpmpy pycsp3`."""

import re
import sys

from cpmpy.tools.io import load_xcsp3
from cpmpy.transformations.get_variables import get_variables_model

import lcg.integrations.cpmpy

lcg.integrations.cpmpy.register()
model = load_xcsp3(sys.argv[1])
is_solved = model.solve(solver="pylcg", time_limit=60)
print(model.status().exitstatus.name, model.objective_value())
if is_solved:
    # CPMpy adds variables of its own, and names them IV0, BV0 and so on.
    variables = [x for x in get_variables_model(model) if not re.fullmatch(r"[IB]V\d+", x.name)]
    print(*(f"{x.name}={x.value()}" for x in variables))
