import sys

from challenge_bench.processes.process import execute


def test_peak_memory_is_the_command_s_own():
    ballast = b"x" * 100_000_000
    small, large = (execute([sys.executable, "-S", "-c", f"b'x' * {n}"], 60) for n in (1, len(ballast) // 2))
    assert small.megabytes < 30
    assert 40 < large.megabytes - small.megabytes < 55


def test_a_missing_program_is_named():
    assert execute(["./no-such-program"], 60).complaint.startswith("cannot run ./no-such-program")
