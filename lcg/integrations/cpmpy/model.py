"""The little that CPMpy needs of a model beyond the public API."""

from __future__ import annotations

from lcg.api.language.expressions import BoolVar, IntVar
from lcg.api.model import Model


class HostedModel(Model):
    def auxiliary_var(self, lower: int, upper: int, *, is_bool: bool) -> IntVar:
        """Solutions that differ only in such variables count as one."""
        return (BoolVar if is_bool else IntVar)(self._lowering, self._lowering.fresh(lower, upper), None)

    def clear_hints(self) -> None:
        self._hints.clear()

    def clear_objective(self) -> None:
        self._objective, self._lowering.model.objective = None, -1
