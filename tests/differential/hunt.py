"""Examines cases in a child process, where a crash or a hang is a fault like any other, and shrinks them."""

import faulthandler
import multiprocessing
import pkgutil
import time

from lcg import tuning
from tests.differential.verdicts import Fault, Verdict

SECONDS_TO_HANG = 60


def serve(connection, judge, tuning_at_import):
    """The judge is imported late, since compiled modules read their constants as they are imported."""
    faulthandler.enable()
    tuning.assign({name: value for name, value in tuning_at_import.items() if name in tuning.TABLE})
    examine = pkgutil.resolve_name(judge)
    connection.send(None)
    while True:
        connection.send(examine(connection.recv()))


class Examiner:
    """`judge` names the function from a case to its verdict."""

    def __init__(self, judge="tests.differential.judge:examine", patience=SECONDS_TO_HANG):
        self.judge = judge
        self.patience = patience
        self.child = self.connection = self.tuning_at_import = None

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.end_child()

    def start_child(self, tuning_at_import):
        context = multiprocessing.get_context("spawn")
        self.connection, theirs = context.Pipe()
        self.child = context.Process(target=serve, args=(theirs, self.judge, tuning_at_import), daemon=True)
        self.tuning_at_import = tuning_at_import
        self.child.start()
        theirs.close()
        self.connection.recv()

    def end_child(self):
        if self.child:
            self.child.kill()
            self.child.join()
            self.connection.close()
        self.child = self.tuning_at_import = None

    def examine(self, case):
        if case.tuning_at_import != self.tuning_at_import:
            self.end_child()
            self.start_child(case.tuning_at_import)
        try:
            self.connection.send(case)
            if self.connection.poll(self.patience):
                return self.connection.recv()
            fault = Fault("hang", f"no verdict in {self.patience} s")
        except (EOFError, ConnectionError):
            self.child.join()
            fault = Fault("crash", f"exit code {self.child.exitcode}")
        self.end_child()
        return Verdict(fault)

    def shrink(self, case, fault, seconds):
        """The simplest case with a fault of the same kind that is found in the time, and its fault."""
        deadline, skipped = time.monotonic() + seconds, 0
        while True:
            # The steps that have just failed to keep the fault are tried again only after all others.
            steps = list(enumerate(case.smaller()))
            for place, smaller in steps[skipped:] + steps[:skipped]:
                if time.monotonic() > deadline:
                    return case, fault
                if (other := self.examine(smaller).fault) and other.kind == fault.kind:
                    case, fault, skipped = smaller, other, place
                    break
            else:
                return case, fault
