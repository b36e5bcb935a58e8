"""The little that CPMpy needs of a model beyond the public API."""

from __future__ import annotations

from lcg.api.language.variables import BoolVar, IntVar
from lcg.api.model import Model


class HostedModel(Model):
    def auxiliary_var(self, lower: int, upper: int, *, is_bool: bool) -> IntVar:
        """Solutions that differ only in such variables count as one."""
        return self._record.declare(BoolVar if is_bool else IntVar, None, lower, upper, is_output=False)
