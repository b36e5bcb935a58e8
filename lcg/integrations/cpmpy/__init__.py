"""pylcg as a solver of CPMpy. After `register()`, `model.solve(solver="pylcg")` works."""

from lcg.integrations import require

require("cpmpy")

from lcg.integrations.cpmpy.registration import register  # noqa: E402
from lcg.integrations.cpmpy.solver import CPM_pylcg  # noqa: E402

__all__ = ["CPM_pylcg", "register"]
