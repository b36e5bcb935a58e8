"""Reads the calls with which a model asks the solver to set a variable at each restart."""

from __future__ import annotations

from typing import TYPE_CHECKING

from flatzinc.terms import VariableNumber, as_variable
from lcg.errors import ModelError
from lcg.model.hints import OnRestart

if TYPE_CHECKING:
    from lcg.model.model import Model


def add_restart_call(model: Model, name: str, arguments: list[object]) -> None:
    on_restart = model.hints.on_restart = model.hints.on_restart or OnRestart()
    match name.removeprefix("fzn_on_restart_"), arguments:
        case "status", [int(target)]:
            on_restart.statuses.append(as_variable(model, target))
        case "sol_int" | "sol_bool", [int(source), int(target)]:
            on_restart.solution_values.append((as_variable(model, source), as_variable(model, target)))
        case "last_val_int" | "last_val_bool", [int(source), int(target)]:
            on_restart.last_values.append((as_variable(model, source), as_variable(model, target)))
        case "uniform_int", [int(low), int(high), int(target)] if VariableNumber not in (
            type(low),
            type(high),
        ):
            if low > high:
                raise ModelError(f"`{name}` cannot draw from the empty range {low}..{high}")
            on_restart.uniforms.append((low, high, as_variable(model, target)))
        case "complete", [int(marker)]:
            on_restart.markers.append(as_variable(model, marker))
        case _:
            raise ModelError(f"there is no `{name}` with arguments of these types")
