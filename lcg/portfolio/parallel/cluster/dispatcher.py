"""The client's side of Dask: keeps every thread of the cluster busy with a seat, and carries the letters."""

from __future__ import annotations

import itertools
import time
from contextlib import ExitStack
from queue import SimpleQueue
from threading import Event, Thread
from typing import TYPE_CHECKING, Any

from lcg import tuning
from lcg.errors import InternalError
from lcg.portfolio.parallel.cluster.link import Letter, Link, read
from lcg.portfolio.parallel.cluster.seat import Parcel, take_seat
from lcg.portfolio.parallel.wire import BUILD, packed_model

if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model
    from lcg.optimise.bounds import SharedBounds
    from lcg.options import Options


class Seat:
    """`number` chooses its row of the configurations, and passes to another seat when this one is lost."""

    def __init__(self, link: Link, number: int, address: str, queue: Any, future: Any) -> None:
        self.link = link
        self.number = number
        self.address = address
        self.queue = queue
        self.future = future


class Dispatcher(Thread):
    """All calls to Dask are made in this thread, so that none can hold up the time limit."""

    def __init__(self, model: Model, options: Options, stop: Stop, bounds: SharedBounds) -> None:
        super().__init__(daemon=True)
        self.parcel = Parcel(packed_model(model))
        self.options = options
        self.stop = stop
        self.bounds = bounds
        self.letters: SimpleQueue[Letter] = SimpleQueue()
        self.seats: dict[int, Seat] = {}
        self.full_workers: set[str] = set()  # that have reached the memory limit
        self.seats_taken = 0
        self.should_end = Event()
        self.is_connected = False
        self.heard_at = time.monotonic()  # from the scheduler
        self.error: Exception | None = None  # that the user must see
        self.loss = "it does not answer"
        self.sent_model: Any = None

    @property
    def is_lost(self) -> bool:
        is_silent = time.monotonic() > self.heard_at + tuning.CLUSTER_PATIENCE
        return not self.is_alive() or (self.is_connected and is_silent)

    def run(self) -> None:
        try:
            with ExitStack() as self.cleanup:
                self.connect()
                self.serve()
        except Exception as error:  # a lost scheduler has many forms
            self.loss = repr(error)
            if not self.is_connected:
                self.error = ConnectionError(f"cannot use the cluster at {self.options.cluster}: {error}")

    def serve(self) -> None:
        next_look = 0.0
        while self.error is None and not self.should_end.is_set():
            if self.client.status != "running":
                raise ConnectionError(f"Dask's client is {self.client.status}")
            self.carry_letters()
            self.heard_at = time.monotonic()
            if self.heard_at >= next_look:
                next_look = self.heard_at + tuning.CLUSTER_HEARTBEAT / 2
                self.fill_seats()
            self.should_end.wait(tuning.CLUSTER_INTERVAL)
        self.dismiss_seats()

    def connect(self) -> None:
        try:
            import distributed
        except ModuleNotFoundError:
            raise ConnectionError("Dask is missing; install pylcg with its extra `cluster`") from None
        self.dask = distributed
        self.client: Any = self.options.cluster
        if isinstance(self.client, str):
            self.client = distributed.Client(
                self.client, timeout=tuning.CLUSTER_PATIENCE, set_as_default=False
            )
            self.cleanup.callback(self.client.close)
        self.from_seats = self.new_queue()
        self.is_connected, self.heard_at = True, time.monotonic()

    def new_queue(self) -> Any:
        queue = self.dask.Queue(client=self.client)
        self.cleanup.callback(queue.close)
        return queue

    def carry_letters(self) -> None:
        self.collect_letters()
        for seat in self.seats.values():
            if message := seat.link.write():
                seat.queue.put(message)

    def collect_letters(self) -> None:
        for letter in map(read, self.from_seats.get(batch=True)):
            if letter.seat in self.seats:
                self.seats[letter.seat].link.note(letter)
            self.letters.put(letter)

    def fill_seats(self) -> None:
        threads: dict[str, int] = self.client.nthreads()
        for key, seat in list(self.seats.items()):
            if seat.future.done() or seat.address not in threads:
                self.vacate(key)
        vacancies = [
            address
            for address, count in sorted(threads.items())
            for _ in range(count - sum(seat.address == address for seat in self.seats.values()))
            if address not in self.full_workers
        ]
        numbers = {seat.number for seat in self.seats.values()}
        free_numbers = (number for number in itertools.count() if number not in numbers)
        for address, number in zip(vacancies, free_numbers, strict=False):
            self.occupy(address, number, sum(threads.values()))
        if threads and self.full_workers >= threads.keys():
            self.should_end.set()

    def vacate(self, key: int) -> None:
        seat = self.seats[key]
        self.seats = {other: kept for other, kept in self.seats.items() if other != key}
        if seat.future.status == "finished" and not seat.future.result():
            self.full_workers.add(seat.address)
        elif seat.future.status == "error":
            error = seat.future.exception()
            if not isinstance(error, self.dask.KilledWorker):
                kind = ConnectionError if isinstance(error, ConnectionError | ImportError) else InternalError
                self.error = kind(f"the worker at {seat.address} failed: {error!r}")
        seat.future.cancel()

    def occupy(self, address: str, number: int, threads: int) -> None:
        if self.sent_model is None or self.sent_model.status != "finished":  # its last copy may have died
            self.sent_model = self.client.submit(unwrap, self.parcel, pure=False)
        limit = self.stop.limit
        options = self.options.replaced(
            cluster=None,
            threads=threads,
            time_limit=None if limit is None else max(limit - self.stop.elapsed, 0),
        )
        self.seats_taken += 1
        link, queue = Link(self.seats_taken, self.bounds), self.new_queue()
        queues = queue.name, self.from_seats.name
        arguments = link.seat, number, repr(BUILD), self.sent_model, options, queues
        future = self.client.submit(take_seat, *arguments, workers=[address], pure=False)
        self.seats = self.seats | {link.seat: Seat(link, number, address, queue, future)}

    def dismiss_seats(self) -> None:
        for seat in self.seats.values():
            seat.queue.put(seat.link.write(is_last=True))
        deadline = time.monotonic() + tuning.CLUSTER_FAREWELL
        while time.monotonic() < deadline and not all(seat.future.done() for seat in self.seats.values()):
            time.sleep(tuning.CLUSTER_INTERVAL / 4)
        self.collect_letters()
        self.client.cancel([seat.future for seat in self.seats.values()])


def unwrap(parcel: Parcel) -> Parcel:
    """As the result of a task, the model is sent once, and Dask copies it from worker to worker."""
    return parcel
