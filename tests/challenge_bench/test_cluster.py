import os
import subprocess
import sys
from pathlib import Path

import pytest
from challenge_bench.processes import cluster
from challenge_bench.running.results import read_results

distributed = pytest.importorskip("distributed")


@pytest.fixture
def start_worker(tmp_path):
    """Workers are processes of their own, elsewhere, and know nothing of challenge-bench."""
    workers = []
    (tmp_path / "elsewhere").mkdir()
    with distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as scheduler:

        def start():
            flags = ["--no-nanny", "--no-dashboard", "--nthreads=1", "--host=127.0.0.1"]
            command = [
                sys.executable,
                "-m",
                "distributed.cli.dask_worker",
                scheduler.scheduler_address,
                *flags,
            ]
            environment = os.environ | {"PYTHONPATH": "", "BENCH_WORKER": str(len(workers))}
            workers.append(subprocess.Popen(command, cwd=tmp_path / "elsewhere", env=environment))
            Path(tmp_path, f"worker{len(workers) - 1}").write_text(str(workers[-1].pid))
            return scheduler.scheduler_address

        yield start
        for worker in workers:
            worker.kill()
            worker.wait()


def test_the_run_of_a_lost_worker_goes_to_another(bench, start_worker):
    address, _ = start_worker(), start_worker()
    kill_the_first_worker = f"""
import os
os.chdir({str(bench.folder)!r})
if "minimize" in flatzinc and not os.path.exists("lost"):
    open("lost", "w").close()
    os.kill(int(open("worker" + os.environ["BENCH_WORKER"]).read()), 9)
    sys.exit(1)
answer(9 if "maximize" in flatzinc else 3)"""
    assert bench.run(bench.solver("a", kill_the_first_worker), "--scheduler", address) == 0
    answers = read_results(bench.results).answers
    assert {key: str(answer) for key, answer in answers.items()} == {
        ("low", "a"): "optimal 3",
        ("high", "a"): "optimal 9",
    }
    assert (bench.folder / "lost").exists() and len(bench.calls()) >= 3


def test_an_address_that_is_none(bench, monkeypatch):
    monkeypatch.setattr(cluster, "SECONDS_TO_CONNECT", 0.1)
    assert bench.run(bench.solver("a"), "--scheduler", "nonsense://") == 2
    assert "no Dask scheduler answers at nonsense://" in bench.err
    assert not bench.results.exists()


def test_dask_is_optional(bench, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert bench.run(bench.solver("a"), "--scheduler", "nonsense://") == 2
    assert "pip install distributed" in bench.err
    assert bench.run(bench.solver("a")) == 0
