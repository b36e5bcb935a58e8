"""Adds pylcg to CPMpy's list of solvers. CPMpy has no hook for that, so the list's method is wrapped."""

from __future__ import annotations

from typing import Any

from cpmpy import SolverLookup

from lcg.integrations.cpmpy.solver import NAME, CPM_pylcg


def register(*, default: bool = False) -> None:
    """Make the solver "pylcg" known. As the default, it also takes each call that names no solver."""
    ours = [(NAME, CPM_pylcg)]
    others = [(name, solver) for name, solver in SolverLookup.base_solvers() if name != NAME]
    is_default = default or SolverLookup.lookup() is CPM_pylcg

    def base_solvers(_lookup: type) -> list[tuple[str, Any]]:
        return ours + others if is_default else others + ours

    SolverLookup.base_solvers = classmethod(base_solvers)
