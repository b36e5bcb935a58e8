"""The hunt for wrong answers: random problems under random settings, against brute force and each other.

python -m tests.differential 3600 1000000     # for an hour, from that seed on
python -m tests.differential --replay FILE    # a case that the hunt has written
"""

import argparse
import itertools
import sys
import time
from collections import Counter
from pathlib import Path

from tests.differential.cases import Case, random_case
from tests.differential.hunt import SECONDS_TO_HANG, Examiner


def main(words=None):
    parser = argparse.ArgumentParser(
        "python -m tests.differential", description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = parser.add_argument
    add("seconds", nargs="?", type=float, default=60, help="how long to hunt (default: 60)")
    add("seed", nargs="?", type=int, default=0, help="the first seed (default: 0)")
    add("--replay", type=Path, metavar="FILE", help="examine this case instead")
    add("--shrink", type=float, default=30, metavar="S", help="the seconds to shrink a fault (default: 30)")
    add("--hang", type=float, default=SECONDS_TO_HANG, metavar="S", help="the seconds that one case may take")
    add(
        "--output", type=Path, default=Path("build/differential"), metavar="DIR", help="for the failing cases"
    )
    arguments = parser.parse_args(words)
    with Examiner(patience=arguments.hang) as examiner:
        return replay(examiner, arguments.replay) if arguments.replay else hunt(examiner, arguments)


def replay(examiner, path):
    fault = examiner.examine(Case.from_json(path.read_text())).fault
    print(f"{fault.kind}: {fault.details}" if fault else "no fault")
    return int(fault is not None)


def hunt(examiner, arguments):
    deadline, seen, failed = time.monotonic() + arguments.seconds, Counter(), []
    for seed in itertools.count(arguments.seed):
        case = random_case(seed)
        verdict = examiner.examine(case)
        seen += verdict.seen
        if verdict.fault:
            failed.append(seed)
            print(f"seed {seed}: {verdict.fault.kind}", flush=True)
            case, fault = examiner.shrink(case, verdict.fault, arguments.shrink)
            arguments.output.mkdir(parents=True, exist_ok=True)
            (path := arguments.output / f"{seed}.json").write_text(case.to_json() + "\n")
            print(fault.details, case.to_json(), f"python -m tests.differential --replay {path}\n", sep="\n")
        if time.monotonic() > deadline:
            break
    print(
        "Answers in which each statistic was positive:",
        ", ".join(f"{k} {n}" for k, n in sorted(seen.items())),
    )
    print(f"Seeds {arguments.seed} to {seed}:", f"faults at {failed}" if failed else "no fault")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())
