import json
import shutil
import sys

import pytest
from challenge_bench.cli import main

MODELS = {
    "low": ("var 3..9: x; solve minimize x;", "min\toptimal\t3"),
    "high": ("var 3..9: x; var 1..4: y; constraint x != y; solve maximize x;", "max\topen\t"),
}


class Bench:
    """A folder with a small suite, in which to make mock solvers and run commands."""

    def __init__(self, folder, capsys):
        self.folder, self.capsys = folder, capsys
        self.results = folder / "bench-results" / "suite.jsonl"
        rows = ["name\tmodel\tdata\tgoal\tknown\tbest"]
        for name, (model, reference) in MODELS.items():
            (folder / f"{name}.mzn").write_text(model)
            rows.append(f"{name}\t{name}.mzn\t\t{reference}")
        (folder / "suite.tsv").write_text("\n".join(rows) + "\n")

    def solver(self, name, body="answer(9 if 'maximize' in flatzinc else 3)", **configuration):
        """Make a solver that runs `body`, and give the options that select it."""
        script = self.folder / name
        script.write_text(
            f"#!{sys.executable} -S\nimport sys, time\n"
            f"print({name!r}, *sys.argv[1:-1], file=open({str(self.folder / 'calls')!r}, 'a'), flush=True)\n"
            "flatzinc = open(sys.argv[-1]).read()\n"
            "def answer(x, end='=========='): print(f'x = {x};', '-' * 10, end, sep='\\n', flush=True)\n"
            f"{body}\n"
        )
        script.chmod(0o755)
        fields = {"id": f"mock.{name}", "name": name, "version": "1", "executable": str(script)}
        fields |= {"stdFlags": ["-a", "-f", "-s", "-t"], **configuration}
        script.with_suffix(".msc").write_text(json.dumps(fields))
        return f"--solver={name}={script}.msc"

    def calls(self):
        return (self.folder / "calls").read_text().splitlines()

    def __call__(self, *arguments):
        code = main(list(arguments))
        self.out, self.err = self.capsys.readouterr()
        return code

    def run(self, *arguments):
        return self("run", "suite.tsv", *arguments)


@pytest.fixture
def bench(tmp_path, monkeypatch, capsys):
    if not shutil.which("minizinc"):
        pytest.skip("MiniZinc is not installed")
    monkeypatch.chdir(tmp_path)
    return Bench(tmp_path, capsys)
