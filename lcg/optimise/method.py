"""What the scheduler gives turns to."""

from __future__ import annotations

from lcg import tuning

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.optimise.worker import Worker


class Method:
    """Anything that can use a budget of work, and later resume. It does not know which other methods exist.

    The scheduler makes one with the worker, the options, and the settings of its row in the table.
    """

    merit = 1.0  # from 0 to 1: how much its recent turns have achieved
    is_retired = False  # once it has found that it cannot help with this model

    def __init__(self, worker: Worker, options: object) -> None:
        self.worker = worker

    def take_turn(self, budget: int) -> None:
        """May raise Stopped."""
        raise NotImplementedError

    def turn_length(self, offered: int) -> int:
        """A method that needs more than it is offered waits that much longer for its next turn."""
        return offered

    def learn(self, progress: float) -> None:
        """After a turn. `progress` runs from 0 to 1, and says how far the turn narrowed the gap."""
        self.merit += (1 - tuning.MERIT_MEMORY) * (progress - self.merit)

    def finish(self) -> None:
        """The strategy goes on without this method."""
