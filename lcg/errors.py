"""The errors that the solver raises on purpose."""


class ModelError(ValueError):
    """The model is malformed, or lies beyond a documented limit."""

    def __init__(self, cause: str, line: int = 0) -> None:
        super().__init__(cause)
        self.line = line  # in the source file, or 0 where there is none

    def located(self, path: str) -> str:
        return f"{path}:{self.line}: {self}" if self.line else f"{path}: {self}"


class LimitError(ModelError):
    """The answer depends on values beyond the supported range. The solutions so far are right."""


class InternalError(RuntimeError):
    """The solver caught itself in a mistake."""


class Stopped(Exception):
    """The time limit or a signal came before the search began."""


class ExplanationError(RuntimeError):
    """A propagator that is written in Python gave a reason that does not hold up."""
