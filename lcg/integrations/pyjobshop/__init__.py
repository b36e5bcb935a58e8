"""pylcg as a solver of PyJobShop: `solve(data)` gives PyJobShop's own Result."""

from lcg.integrations import require

require("pyjobshop")

from lcg.integrations.pyjobshop.solving import solve  # noqa: E402

__all__ = ["solve"]
