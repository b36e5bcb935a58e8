"""What the command and the API do at the limits of size and memory."""

import gzip
import os
import subprocess
import sys

import pytest

from lcg.errors import ModelError
from lcg.formats import files
from lcg.model.basics.stop import Stop

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or "LD_PRELOAD" in os.environ, reason="limits the memory"
)

LIMIT = """
import resource
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + 400_000_000,) * 2)
"""


@pytest.fixture
def hungry(tmp_path):
    """A first solution comes at once. After it, bounds creep round a nonlinear cycle and fill the trail."""
    path = tmp_path / "hungry.fzn"
    path.write_text("""
        var 0..1: b :: output_var; var bool: is_on; var 0..1: on;
        var 0..1000000000: x; var 0..1000000000: y; var 0..1000000000: z;
        constraint bool2int(is_on, on); constraint int_le(on, b);
        constraint int_lin_le_imp([1, -1], [x, y], -1, is_on);
        constraint int_pow(x, on, z);
        constraint int_le(y, z);
        solve :: seq_search([
            int_search([b], input_order, indomain_min, complete),
            int_search([on], input_order, indomain_max, complete)
        ]) maximize b;""")
    return path


def python(root, program):
    return subprocess.run(
        [sys.executable, "-c", program], cwd=root, capture_output=True, text=True, timeout=60
    )


def test_the_command_prints_its_best_solution_when_memory_runs_out(root, hungry):
    result = python(root, f"from lcg.cli.main import main\n{LIMIT}\nmain([{str(hungry)!r}])")
    assert (result.returncode, result.stdout) == (3, "b = 0;\n----------\n")
    assert result.stderr.endswith("hungry.fzn: out of memory\n")


def test_the_api_raises_and_keeps_its_best_solution(root, hungry):
    program = f"""import lcg\nmodel = lcg.read({str(hungry)!r})\n{LIMIT}
try:
    model.solve()
except MemoryError:
    print(model.result.status, model.result.objective, model.solve(solution_limit=1).objective)"""
    assert python(root, program).stdout == "feasible 0 0\n"


def test_a_long_chain_of_bounds_is_analysed(fzn_pylcg, hungry):
    result = fzn_pylcg(hungry.read_text().replace("1000000000", "600000"))
    assert result.stdout == "b = 1;\n----------\n==========\n"


@pytest.mark.parametrize(
    ("name", "text", "size"),
    [
        ("a.cnf", "p cnf 99999999999 1\n99999999 0\n", 27),
        ("b.wcnf", "h 99999999 0\n", 100_000_022),
        ("c.opb", "* #variable= 99999999999 #constraint= 1\nx99999999999 >= 1;", 29),
    ],
)
def test_counts_and_indices_decide_no_allocation(root, tmp_path, name, text, size):
    (tmp_path / name).write_text(text)
    tight = LIMIT.replace("400_000_000", "90_000_000")
    result = python(root, f"from lcg.cli.main import main\n{tight}\nmain([{str(tmp_path / name)!r}])")
    assert (result.stderr, len(result.stdout)) == ("", size)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_text_that_is_too_long(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(files, "LONGEST_TEXT", 1000)
    (tmp_path / "long.cnf").write_bytes(pack(b"1 0\n" * 300))
    with pytest.raises(ModelError, match="longer than the limit of 1000 bytes"):
        files.read_file(str(tmp_path / "long.cnf"), Stop())


def test_the_time_limit_ends_a_wait_for_standard_input(command):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*command, "-t", "100", "-"], **pipes) as process:
        assert (process.wait(30), process.stdout.read()) == (0, b"=====UNKNOWN=====\n")
