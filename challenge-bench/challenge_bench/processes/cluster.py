"""Runs on a Dask cluster, whose machines see this one's files under the same paths."""

import site
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from functools import partial
from pathlib import Path

from challenge_bench.errors import BenchError
from challenge_bench.processes.process import Outcome, Task, report_each

SOURCE_FOLDER = str(Path(__file__).resolve().parents[2])
SECONDS_TO_CONNECT = 10


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ModuleNotFoundError:
            raise BenchError("--scheduler needs Dask: pip install distributed") from None
        try:
            self.client = Client(address, timeout=SECONDS_TO_CONNECT, set_as_default=False)
        except (OSError, ValueError) as error:
            raise BenchError(f"no Dask scheduler answers at {address}: {error}") from None
        # Tasks are pickled by name, so the scheduler and all workers, later ones too, must find this package.
        find_package = partial(site.addsitedir, SOURCE_FOLDER)
        self.client.run_on_scheduler(find_package)
        self.client.register_worker_callbacks(find_package)

    def close(self) -> None:
        self.client.close()

    def run(
        self, work: Callable[[Task], Outcome], tasks: Sequence[Task], finish: Callable[[Task, Outcome], str]
    ) -> None:
        """As `in_parallel`. The scheduler gives the tasks of a lost worker to another."""
        from distributed import KilledWorker, as_completed

        if tasks and not self.client.nthreads():
            print("waiting for a worker", file=sys.stderr, flush=True)
        futures = {
            self.client.submit(partial(work, task), pure=False, priority=-place): task
            for place, task in enumerate(tasks)
        }
        try:
            done = as_completed(list(futures), loop=self.client.loop)
            report_each(((futures.pop(future), future.result()) for future in done), len(tasks), finish)
        except (KilledWorker, CancelledError) as error:
            raise BenchError(f"the cluster gave up on a run; repeat the command to resume: {error}") from None
