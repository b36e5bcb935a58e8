"""What runs on the cluster. A seat is one worker of the portfolio, in one thread of a Dask worker."""

from __future__ import annotations

from contextlib import suppress
from threading import Event, Thread
from typing import TYPE_CHECKING, Any

from lcg import tuning
from lcg.engine.engine import Engine
from lcg.errors import Stopped
from lcg.loading.loader import Loader
from lcg.model.basics.stop import Stop
from lcg.optimise.bounds import SharedBounds
from lcg.optimise.worker import Worker
from lcg.portfolio.memory import MemoryWatch
from lcg.portfolio.parallel.cluster.link import Link, read
from lcg.portfolio.parallel.configurations import start_assistant
from lcg.portfolio.parallel.exchange import new_inbox, share_clauses
from lcg.portfolio.parallel.wire import BUILD, unpacked_model
from lcg.portfolio.scheduler import Scheduler, Stage
from lcg.portfolio.strategies import strategy_for
from lcg.search.plan import is_free

if TYPE_CHECKING:
    from lcg.model.model import Model
    from lcg.options import Options


class Parcel:
    """Keeps Dask from looking into the model for tasks of its own."""

    def __init__(self, model: tuple[object, ...]) -> None:
        self.model = model


class Courier:
    """Carries letters while the seat searches, and stops it if the client or the scheduler is gone."""

    def __init__(self, link: Link, stop: Stop, from_client: Any, to_client: Any) -> None:
        self.link = link
        self.stop = stop
        self.from_client = from_client
        self.to_client = to_client
        self.inbox = new_inbox()
        self.has_finished = Event()
        self.statistics: dict[str, int] = {}
        self.carrier = Thread(target=self.carry, daemon=True)

    def start(self) -> None:
        self.carrier.start()
        Thread(target=self.watch_silence, daemon=True).start()

    def finish(self, statistics: dict[str, int]) -> None:
        self.statistics = statistics
        self.has_finished.set()
        self.carrier.join(tuning.CLUSTER_PATIENCE)

    def carry(self) -> None:
        try:
            while not self.has_finished.wait(tuning.CLUSTER_INTERVAL):
                if message := self.link.write():
                    self.to_client.put(message)
                for letter in map(read, self.from_client.get(batch=True)):
                    self.link.note(letter)
                    letter.news.tell(self.link.bounds)
                    self.inbox.extend(letter.news.batches)
                    if letter.is_last:
                        self.stop.request()
            self.to_client.put(self.link.write(is_last=True, statistics=self.statistics))
            self.to_client.close()
            self.from_client.close()
        except Exception as error:  # the client sees it, if it is still there
            self.stop.fail(error)

    def watch_silence(self) -> None:
        """In a thread of its own, since a call to a lost scheduler may hang."""
        while not self.has_finished.wait(tuning.CLUSTER_HEARTBEAT):
            if self.link.silence > tuning.CLUSTER_PATIENCE:
                self.stop.request()


def take_seat(
    seat: int, number: int, build: str, parcel: Parcel, options: Options, queues: tuple[str, str]
) -> bool:
    """Search as worker `number` until the client says to stop. False if its memory ran out."""
    from distributed import Queue, get_client

    if build != repr(BUILD):
        raise ConnectionError("a worker of the cluster has another version of pylcg than this machine")
    client = get_client()  # which only the task's own thread can find
    from_client, to_client = (Queue(name, client=client) for name in queues)
    stop, bounds = Stop(options.time_limit), SharedBounds(lambda solution: True)
    courier = Courier(Link(seat, bounds), stop, from_client, to_client)
    memory = MemoryWatch(options.memory_limit, stop)
    courier.start()
    statistics: dict[str, int] = {}
    try:
        with suppress(Stopped):
            scheduler, strategy = start(number, unpacked_model(parcel.model), options, stop, bounds)
            share_clauses(scheduler.worker, courier.link.outgoing.append, courier.inbox)
            scheduler.run(strategy)
            statistics = scheduler.worker.statistics()
    finally:
        memory.has_ended.set()
        courier.finish(statistics)
    stop.raise_failure()
    return not memory.is_exceeded


def start(
    number: int, model: Model, options: Options, stop: Stop, bounds: SharedBounds
) -> tuple[Scheduler, tuple[Stage, ...]]:
    if number > 0:
        return start_assistant(number, model, options, stop, bounds)
    loader = Loader(model, Engine(options.seed, stop))
    worker = Worker(loader, options, stop, bounds, free=is_free(model, options.free_search))
    own = options.replaced(lp="off") if options.threads > 1 else options  # the second has the LP
    return Scheduler(worker, own), strategy_for(worker, options)
