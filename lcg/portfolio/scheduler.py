"""Divides a worker's work among the methods of a strategy.

Work is handed out in rounds. In each, every method earns credit: its floor, and a part of the rest by its
weight, which follows its merit. A method with credit takes a turn, and pays for it. One that has fallen
into debt waits, but never for long, and rounds stop growing. So no method is left behind for good.
"""

from __future__ import annotations

from lcg import tuning
from lcg.errors import Stopped

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from lcg.optimise.method import Method
    from lcg.optimise.worker import Worker
    from lcg.options import Options

    Condition = Callable[[Worker, Options], bool]


class Slot:
    """A method's place in a strategy.

    `path` names its class within lcg.optimise, which is imported once `when` holds. `floor` is its least
    share of all work, and `weights` are its claim on the rest without any merit and with all.
    """

    def __init__(
        self,
        name: str,
        path: str,
        floor: float = 0.0,
        weights: tuple[float, float] = (1, 1),
        when: Condition = lambda worker, options: True,
        **settings: object,
    ) -> None:
        self.name = name
        self.path = path
        self.floor = floor
        self.weights = weights
        self.when = when
        self.settings = settings

    def start(self, worker: Worker, options: Options) -> Method:
        module, _, name = self.path.rpartition(".")
        kind = getattr(__import__(f"lcg.optimise.{module}", fromlist=[name]), name)
        method: Method = kind(worker, options, **self.settings)
        return method


class Stage:
    """Methods that run together. `until` is called as the stage begins, and gives the test for its end."""

    def __init__(
        self,
        *slots: Slot,
        until: Callable[[Worker, Options], Callable[[], bool]] = lambda worker, options: lambda: False,
    ) -> None:
        self.slots = slots
        self.until = until


class Account:
    """A method that has started, and the work that it is owed."""

    def __init__(self, slot: Slot, method: Method) -> None:
        self.slot = slot
        self.method = method
        self.credit = 0.0
        self.work = 0

    @property
    def weight(self) -> float:
        least, most = self.slot.weights
        return least + self.method.merit * (most - least)


class Scheduler:
    def __init__(self, worker: Worker, options: Options) -> None:
        self.worker = worker
        self.options = options
        self.accounts: dict[Slot, Account] = {}
        self.late_turns: list[tuple[float, Account, int]] = []  # when, whose, and how much work
        self.length = tuning.FIRST_ROUND + tuning.ROUND_PER_VARIABLE * worker.loader.model.variable_count
        self.longest = max(tuning.LONGEST_ROUND, 4 * self.length)

    def run(self, strategy: Iterable[Stage]) -> None:
        try:
            for stage in strategy:
                self.finish_all_but(stage.slots)
                is_over = stage.until(self.worker, self.options)
                while self.worker.is_open and not is_over():
                    self.play_round(self.ready(stage.slots), is_over)
        except Stopped:  # in a method's own long steps
            pass
        self.worker.publish()

    def finish_all_but(self, slots: tuple[Slot, ...]) -> None:
        for slot, account in self.accounts.items():
            if slot not in slots and not account.method.is_retired and self.worker.is_open:
                account.method.finish()
                account.method.is_retired = True

    def ready(self, slots: tuple[Slot, ...]) -> list[Account]:
        self.worker.catch_up()
        for slot in slots:
            if slot not in self.accounts and slot.when(self.worker, self.options):
                self.worker.method = slot.name
                self.accounts[slot] = Account(slot, slot.start(self.worker, self.options))
        started = [self.accounts[slot] for slot in slots if slot in self.accounts]
        return [account for account in started if not account.method.is_retired]

    def play_round(self, accounts: list[Account], is_over: Callable[[], bool]) -> None:
        if not self.worker.is_open:  # a method may settle the problem as it starts
            return
        weights = [account.weight for account in accounts]
        rest = 1 - sum(account.slot.floor for account in accounts)
        work = min(sum(weights) * self.length, tuning.HEAVIEST_ROUND * self.longest)
        for account, weight in zip(accounts, weights, strict=True):
            share = account.slot.floor + rest * weight / sum(weights)
            greatest_debt = share * tuning.LONGEST_WAIT * self.longest
            account.credit = max(account.credit, -greatest_debt) + share * work
            if account.credit > 0 and self.worker.is_open and not is_over():
                shortest = min(tuning.SHORTEST_TURN * self.length, tuning.USEFUL_TURN)
                self.give_turn(account, account.method.turn_length(1 + int(max(account.credit, shortest))))
        self.length = min(round(self.length * tuning.ROUND_GROWTH), self.longest)

    def give_turn(self, account: Account, budget: int) -> None:
        worker, name = self.worker, account.slot.name
        worker.do_chores()
        worker.catch_up()
        if not worker.is_open:
            return
        gauge, started = ProgressGauge(worker, name), worker.work
        worker.method = name
        account.method.take_turn(budget)
        worker.publish()
        spent = max(worker.work - started, 1)
        account.method.learn(gauge.progress(spent / self.length))
        account.credit -= max(spent, budget)
        account.work += spent
        now = worker.stop.elapsed
        self.late_turns.append((now, account, spent))
        while self.late_turns[0][0] < now / 2:
            del self.late_turns[0]

    def statistics(self) -> dict[str, int | float]:
        """For each method: its work, its floor, and its share of the work in the latter half of the time."""
        half = self.worker.stop.elapsed / 2
        late = [(account, work) for time, account, work in self.late_turns if time >= half]
        total = max(sum(work for _, work in late), 1)
        statistics: dict[str, int | float] = {}
        for slot, account in self.accounts.items():
            first, *others = slot.name.split()
            name = first + "".join(word.title() for word in others)
            statistics[f"{name}Work"] = statistics.get(f"{name}Work", 0) + account.work
            if slot.floor and not account.method.is_retired:
                statistics[f"{name}Floor"] = slot.floor
                statistics[f"{name}LateShare"] = sum(work for whose, work in late if whose is account) / total
        return statistics


class ProgressGauge:
    """How far one method narrows the gap from now on."""

    def __init__(self, worker: Worker, name: str) -> None:
        self.worker = worker
        self.name = name
        self.lower, self.upper = worker.lower, worker.upper
        self.solutions = worker.bounds.solutions.get(name, 0)
        self.rise = worker.bounds.rises.get(name, 0)

    def progress(self, rounds_spent: float) -> float:
        """From 0 to 1."""
        worker, bounds, upper = self.worker, self.worker.bounds, self.upper
        gap = max((worker.engine.upper(worker.objective) if upper is None else upper) - self.lower, 1)
        progress = (bounds.rises.get(self.name, 0) - self.rise) / gap / rounds_spent / tuning.FULL_RISE
        if bounds.solutions.get(self.name, 0) > self.solutions:
            fall = 1 if upper is None or bounds.best is None else (upper - bounds.best.value) / gap
            progress = max(progress, fall / tuning.FULL_FALL, worker.profile.merit_of_a_solution)
        return min(progress, 1)
