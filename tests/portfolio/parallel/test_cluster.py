"""On a local cluster, on loopback."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from portfolios import FAMILIES, optimise, tour

import lcg
from lcg import tuning
from lcg.errors import InternalError
from lcg.optimise.bounds import Incumbent
from lcg.portfolio.parallel.cluster import dispatcher
from lcg.portfolio.parallel.cluster.client import require_solution

distributed = pytest.importorskip("distributed")
ROOT = Path(__file__).parents[3]


@pytest.fixture(scope="module")
def client():
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    cluster = distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, scheduler_kwargs={"dashboard": False}, **loopback
    )
    with cluster, distributed.Client(cluster, set_as_default=False) as client:
        yield client


def ruler(size):
    model = lcg.Model()
    marks = model.int_vars(size, 0, size * size)
    model.add(lcg.all_different([b - a for i, a in enumerate(marks) for b in marks[i + 1 :]]))
    model.add(marks[1:] > marks[:-1], marks[0] == 0)
    model.minimize(marks[-1])
    return model


def becomes_idle(client):
    def running(dask_worker):
        return dask_worker.state.executing_count

    for _ in range(100):  # far less than a seat would wait for a silent client
        if not any(client.run(running).values()):
            return True
        time.sleep(0.1)
    return False


@pytest.mark.parametrize("family", FAMILIES)
def test_a_cluster_finds_the_optimum(client, family):
    model, optimum = family(2)
    run, values = optimise(model, cluster=client)
    assert (run.complete, values[-1]) == (True, optimum)


def test_a_worker_that_dies_costs_no_answer(client):
    victims = [*client.run(os.getpid).values()][:1]

    def kill(solution):
        while victims:
            os.kill(victims.pop(), signal.SIGKILL)

    result = ruler(8).solve(cluster=client, on_solution=kill)
    assert (result.status, result.objective, victims) == ("optimal", 34, [])
    client.wait_for_workers(2)


def test_an_interrupt_leaves_nothing_running(client, tmp_path):
    (path := tmp_path / "ruler.fzn").write_text(ruler_in_flatzinc(14))
    command = [sys.executable, "-m", "flatzinc", "-i", "--cluster", client.scheduler.address, path]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline().startswith("m13 = ")
        process.send_signal(signal.SIGINT)
        assert process.stdout.read().endswith("----------\n")
    assert process.returncode == 0
    assert becomes_idle(client)


def ruler_in_flatzinc(size):
    pairs = [(i, j) for j in range(size) for i in range(j)]
    lines = [f"var 0..300: m{i}{' :: output_var' * (i == size - 1)};" for i in range(size)]
    lines += [f"var 1..300: d{i}_{j};" for i, j in pairs]
    lines += [f"constraint int_plus(m{i}, d{i}_{j}, m{j});" for i, j in pairs]
    lines += [f"constraint pylcg_all_different([{', '.join(f'd{i}_{j}' for i, j in pairs)}]);"]
    return "\n".join([*lines, f"solve minimize m{size - 1};"])


def test_a_late_worker_joins_and_a_lost_scheduler_leaves_the_best_solution(monkeypatch, tmp_path):
    def start(*words):
        command = [sys.executable, "-m", "dask", *words, "--host", "127.0.0.1", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0", "--scheduler-file", tmp_path / "scheduler.json"]
        return subprocess.Popen(command, cwd=ROOT, stderr=subprocess.DEVNULL)

    def fill_seats(self, usual=dispatcher.Dispatcher.fill_seats):
        usual(self)
        if len(processes) == 1:
            processes.append(start("worker", "--nthreads", "1", "--no-nanny"))

    monkeypatch.setattr(dispatcher.Dispatcher, "fill_seats", fill_seats)
    processes = [start("scheduler", "--port", "0")]
    try:
        with distributed.Client(scheduler_file=tmp_path / "scheduler.json", set_as_default=False) as finder:
            address = finder.scheduler.address
        monkeypatch.setattr(tuning, "CLUSTER_PATIENCE", 5.0)
        with pytest.warns(RuntimeWarning, match="scheduler is lost"):
            result = ruler(14).solve(cluster=address, on_solution=lambda _: processes[0].kill())
        assert result.status == "feasible"
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_another_version_is_refused(client, monkeypatch):
    monkeypatch.setattr(dispatcher, "BUILD", ("0.0",))
    with pytest.raises(ConnectionError, match="another version"):
        ruler(6).solve(cluster=client)


def test_a_bad_address_is_named():
    with pytest.raises(ConnectionError, match="cannot use the cluster at carrier-pigeon://"):
        ruler(6).solve(cluster="carrier-pigeon://127.0.0.1:1")


def test_the_client_checks_each_solution():
    model, _ = tour(0)
    with pytest.raises(InternalError, match="wrong solution"):
        require_solution(model, Incumbent(1, lcg.model.model.Solution([1] * model.variable_count), None, ""))
