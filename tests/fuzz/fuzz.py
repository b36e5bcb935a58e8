"""Feeds damaged files to the command. Each must get an answer, or an error of one line.

    python tests/fuzz/fuzz.py READER SECONDS [FIRST_SEED]

A seed fixes a file. After a crash or a hang, it is in the folder that is printed first.
"""

import contextlib
import faulthandler
import io
import json
import random
import re
import sys
import tempfile
import time
from pathlib import Path

from flatzinc.predicates import BUILTINS, global_builtin
from lcg.cli.main import read_and_solve
from lcg.errors import ModelError
from lcg.model.basics.stop import Stop
from lcg.model.hints import VALUE_CHOICES, VARIABLE_CHOICES
from lcg.model.kinds import GLOBAL_KINDS
from lcg.options import Options

SOLVING_SECONDS = 0.05
HANG_SECONDS = 30
PREDICATES = BUILTINS | {f"pylcg_{kind.name}": global_builtin(kind) for kind in GLOBAL_KINDS}
EXTREMES = [0, 1, 2**31 - 1, 2**31, 2**32, 10**9, 2**60, 2**62, 2**63 - 2, 2**63 - 1, 2**63, 2**64, 10**40]
ODDITIES = [
    *b'[ ] ( ) { } ; :: .. , - + ~ * % = >= 1.5 1e9 0x \\ " null true [] {} h p min: soft:'.split(),
    b"\0",
    b"\xff",
    b"\n",
]
TOKEN = re.compile(rb"-?\d+|\w+|\s+|.", re.DOTALL)


def number(rng):
    return rng.choice([-1, 1]) * rng.choice(EXTREMES[:9]) if rng.random() < 0.03 else rng.randint(-1, 4)


def argument(rng, letter, length):
    if letter == "S":
        return {"set": [[low := number(rng), low + rng.randint(0, 3)]]}
    if letter.isupper():
        return [argument(rng, letter.lower(), 0) for _ in range(length * rng.choice([1, 1, 1, 1, 1, 2]))]
    if letter == "b":
        return rng.choice(["p", "q", "r", True])
    return number(rng) if letter in "ic" or rng.random() < 0.2 else rng.choice("uvwxyz")


def document(rng):
    variables = {name: {"type": "bool"} for name in "pqr"}
    for name in "uvwxyz":
        variables[name] = {"type": "int", "domain": [sorted([min(number(rng), 1), number(rng) + 2])]}
    constraints = []
    for name in rng.choices(list(PREDICATES), k=rng.choice([1, 1, 2, 3, 4])):
        suffix, length = "" if "pylcg" in name else rng.choice(["", "_reif", "_imp"]), rng.randint(0, 4)
        arguments = [
            argument(rng, letter, length) for letter in PREDICATES[name].signature + "b" * bool(suffix)
        ]
        constraints.append({"id": name + suffix, "args": arguments, "ann": ["domain"] * (rng.random() < 0.2)})
    constraints += [{"id": "int_le", "args": ["x", "x"]}] * rng.choice([0, 16])  # enough to be presolved
    constraints += [{"id": "fzn_assume", "args": [["p", "q"]]}] * (rng.random() < 0.1)
    annotations = [
        {
            "id": "int_search",
            "args": ["xs", rng.choice(VARIABLE_CHOICES), rng.choice(VALUE_CHOICES), "complete"],
        },
        {"id": "warm_start", "args": ["xs", argument(rng, "I", 3)]},
        {"id": "restart_luby", "args": [5]},
        {"id": "relax_and_reconstruct", "args": ["xs", 70]},
    ]
    method = rng.choice(["satisfy", "minimize", "maximize"])
    solve = {"method": method, "ann": rng.sample(annotations, rng.randint(0, 2))}
    solve |= {} if method == "satisfy" else {"objective": "z"}
    arrays = {"xs": {"a": ["x", "y", 3]}}
    return {
        "variables": variables,
        "arrays": arrays,
        "constraints": constraints,
        "output": ["p", "xs"],
        "solve": solve,
    }


def flatzinc(rng):
    from flatzinc.json_reader import Document

    return "\n".join(spell(*item) for _, spell, item in Document(document(rng), Stop()).items())


def opb(rng):
    def terms():
        literals = (
            " ".join(f"{rng.choice(['', '~'])}x{rng.randint(1, 9)}" for _ in range(rng.choice([1, 1, 2])))
            for _ in range(rng.randint(0, 6))
        )
        return " ".join(f"{number(rng):+} {literal}" for literal in literals)

    is_soft, count = rng.random() < 0.3, rng.choice([1, 3, 6, 18])
    lines = [f"* #variable= 9 #constraint= {count}", "soft: 20 ;" if is_soft else f"min: {terms()} ;"]
    for _ in range(count):
        weight = f"[{abs(number(rng))}] " * (is_soft and rng.random() < 0.7)
        lines.append(f"{weight}{terms()} {rng.choice(['>=', '>=', '>=', '<=', '='])} {number(rng) - 1} ;")
    return "\n".join(lines)


def dimacs(rng):
    count, header = rng.choice([1, 5, 20]), rng.choice(["p cnf 9 {}", "p wcnf 9 {} 4", "c {} clauses"])
    lines = [header.format(count)]
    for _ in range(count):
        weight = "" if "p cnf" in header else rng.choice([abs(number(rng)), 2 if "p" in header else "h"])
        literals = (rng.choice([-1, 1]) * rng.randint(1, 9) for _ in range(rng.randint(1, 4)))
        lines.append(" ".join(map(str, [weight, *literals, 0])))
    return "\n".join(lines)


READERS = {"fzn": flatzinc, "json": lambda rng: json.dumps(document(rng)), "opb": opb, "wcnf": dimacs}


def damaged(rng, text):
    tokens = TOKEN.findall(text.encode())
    for _ in range(rng.choice([0, 1, 1, 1, 2, 5])):
        place, other, roll = rng.randrange(len(tokens)), rng.randrange(len(tokens)), rng.randrange(7)
        numbers = [index for index, token in enumerate(tokens) if token[-1:].isdigit()]
        if roll < 2 and numbers:
            tokens[rng.choice(numbers)] = str(rng.choice([-1, 1]) * rng.choice(EXTREMES)).encode()
        elif roll == 2:
            tokens[place] = rng.choice([b"", tokens[other], rng.randbytes(1)])
        elif roll == 3:
            tokens.insert(place, rng.choice(ODDITIES))
        elif roll == 4:
            tokens[place:place] = tokens[place : place + rng.randint(1, 30)] * rng.choice([1, 2, 300])
        elif roll == 5:
            tokens[place], tokens[other] = tokens[other], tokens[place]
        else:
            del tokens[place + 1 : rng.choice([None, place + 9])]
    raw = b"".join(tokens)
    return raw.decode("latin-1").encode("utf-16")[: rng.choice([None, -1])] if rng.random() < 0.02 else raw


class Sink(io.RawIOBase):
    def writable(self):
        return True

    def write(self, data):
        return len(data)


def try_seed(reader, seed, folder):
    """Whether the file was accepted."""
    rng, path = random.Random(seed), Path(folder, f"fuzzed.{reader}")
    path.write_bytes(damaged(rng, READERS[reader](rng)))
    options = Options(
        solution_limit=rng.choice([0, 0, 1, 2, 5]),
        strategy=rng.choice(["auto"] * 5 + ["bnb", "core", "boost", "hybrid", "ihs"]),
        free_search=rng.random() < 0.5,
        lp=rng.choice(["auto"] * 5 + ["on"]),
    )
    seconds = SOLVING_SECONDS if rng.random() < 0.7 else rng.uniform(1e-5, 2e-3)  # so as to stop in any phase
    with contextlib.redirect_stdout(io.TextIOWrapper(Sink())), contextlib.redirect_stderr(io.StringIO()):
        try:
            read_and_solve(str(path), options, Stop(seconds))
        except ModelError as error:
            assert len(str(error).split("\n")) == 1 and str(error), f"seed {seed}: {error!r}"
            return False
    return True


def main(reader, seconds, first_seed=0):
    print(folder := tempfile.mkdtemp(prefix="fuzz-"), flush=True)
    faulthandler.enable()
    end, seed, accepted = time.monotonic() + float(seconds), int(first_seed), 0
    while time.monotonic() < end:
        faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
        Path(folder, "seed").write_text(str(seed))
        accepted += try_seed(reader, seed, folder)
        seed += 1
    faulthandler.cancel_dump_traceback_later()
    print(f"{reader}: {seed - int(first_seed)} files, of which {accepted} were accepted")


if __name__ == "__main__":
    main(*sys.argv[1:])
