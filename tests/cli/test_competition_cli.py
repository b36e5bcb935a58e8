"""`fzn-pylcg` on the files of the pseudo-Boolean, MaxSAT and SAT competitions."""

import bz2
import gzip
import lzma
import signal
import subprocess

import pytest
from challenge_bench.suites import crafted

OPB = b"min: +2 x1 +3 x2 ;\n+1 x1 +1 x2 >= 1 ;\n"


def run(command, path, *flags, **more):
    return subprocess.run([*command, *flags, path], capture_output=True, timeout=60, **more)


@pytest.mark.parametrize(
    ("name", "text", "code", "ending"),
    [
        ("a.opb", OPB, 30, "o 2\ns OPTIMUM FOUND\nv x1 -x2\n"),
        ("a.OPB", b"max: +2 x10 -1 x9 ;\n+1 x9 -1 x10 >= 0 ;", 30, "o 1\ns OPTIMUM FOUND\nv x9 x10\n"),
        ("a.opb", b"min: ;\n+1 ~x1 >= 1 ;", 30, "o 0\ns OPTIMUM FOUND\nv -x1\n"),
        ("a.opb", b"+1 x1 >= 1 ;", 10, "s SATISFIABLE\nv x1\n"),
        ("a.opb", b"min: +1 x1 ;\n+1 x1 >= 2 ;", 20, "s UNSATISFIABLE\n"),
        ("a.opb", b"* #variable= 3 #constraint= 1\n+1 x2 >= 1 ;", 10, "v -x1 x2 -x3\n"),
        ("a.opb.lzma", lzma.compress(OPB, lzma.FORMAT_ALONE), 30, "v x1 -x2\n"),
        ("a.wbo", b"soft: 6 ;\n[2] +1 x1 >= 1 ;\n[3] -1 x1 >= 0 ;", 30, "o 2\ns OPTIMUM FOUND\nv -x1\n"),
        ("a.wbo", b"soft: 2 ;\n[2] +1 x1 >= 1 ;\n[3] -1 x1 >= 0 ;", 20, "s UNSATISFIABLE\n"),
        ("a.cnf", b"p cnf 3 2\n1 -3 0\n3 0\n%\n0\n", 10, "s SATISFIABLE\nv 1 -2 3 0\n"),
        ("a.cnf", b"p cnf 1 2\n1 0 -1 0", 20, "s UNSATISFIABLE\n"),
        ("a.wcnf", b"h 1 3 0\n4 -1 0\n2 -3 0\n", 30, "o 2\ns OPTIMUM FOUND\nv 001\n"),
        ("a.wcnf", b"p wcnf 2 2\n4 -1 0\n2 1 0\n", 30, "o 2\ns OPTIMUM FOUND\nv 00\n"),
        ("a.opb.gz", gzip.compress(OPB), 30, "v x1 -x2\n"),
        ("a.opb.bz2", bz2.compress(OPB), 30, "v x1 -x2\n"),
        ("nameless", lzma.compress(OPB), 30, "v x1 -x2\n"),
        ("a.opb", OPB.decode().replace("\n", "\r\n").encode("utf-16"), 30, "v x1 -x2\n"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_lines_and_exit_codes(command, tmp_path, name, text, code, ending):
    (tmp_path / name).write_bytes(text)
    result = run(command, tmp_path / name)
    assert (result.returncode, result.stderr) == (code, b"")
    assert result.stdout.decode().endswith(ending)


def test_standard_input_and_statistics(command):
    result = run(command, "-", "-s", input=gzip.compress(OPB.replace(b"+3", b"+4")))
    assert result.returncode == 30
    assert {b"c objective=2", b"c objectiveBound=2"} <= set(result.stdout.splitlines())


def test_a_warning_leaves_the_answer_alone(command):
    result = run(command, "-", "-a", input=b"p cnf 2 0\n1 0\n")
    assert sorted(result.stdout.splitlines()) == [b"s SATISFIABLE", b"v 1 -2 0", b"v 1 2 0"]
    assert result.stderr.startswith(b"-: warning: the header declares 0 clauses, but the file has 1")


def test_a_truncated_archive_is_an_error(command):
    result = run(command, "-", input=gzip.compress(OPB)[:-6])
    assert (result.returncode, result.stdout) == (1, b"")
    assert result.stderr.startswith(b"-: the compressed file is truncated or damaged")


def test_sigterm_prints_the_best_solution(command, tmp_path):
    (tmp_path / "cover.opb").write_text(crafted.vertex_cover(301).text())
    flags = ["--learning", "clauses", "--strategy", "bnb"]
    with subprocess.Popen(
        [*command, *flags, tmp_path / "cover.opb"], stdout=subprocess.PIPE, text=True
    ) as child:
        lines = [child.stdout.readline()]
        child.send_signal(signal.SIGTERM)
        lines += child.stdout.readlines()
    status = lines.index("s SATISFIABLE\n")
    chosen = [word for line in lines[status + 1 :] for word in line.split() if word.startswith("x")]
    assert (child.returncode, lines[status - 1]) == (10, f"o {len(chosen)}\n")
