"""The family of large models, at a size at which a test can solve it."""

import pytest
from challenge_bench.cli import main
from challenge_bench.processes.process import Finished
from challenge_bench.scaling import overrun
from challenge_bench.scaling.large import FAMILY

import lcg


@pytest.mark.parametrize("member", FAMILY, ids=lambda member: member.name)
def test_each_member_has_a_solution(member, tmp_path):
    text = member.text(0.0003)
    if member.suffix == ".py":
        exec(text, {"lcg": lcg, "model": (model := lcg.Model())})
    else:
        (path := tmp_path / f"small{member.suffix}").write_text(text)
        model = lcg.read(str(path))
    assert model.solve(solution_limit=1)


@pytest.mark.parametrize(
    ("seconds", "code", "shown"), [(0.5, 0, "0.00"), (1.25, 0, "0.25"), (1.5, 1, "0.50")]
)
def test_an_overrun_is_shown_and_fails_the_command(seconds, code, shown, monkeypatch, capsys):
    monkeypatch.setattr(overrun, "execute", lambda command, limit: Finished(0, seconds, 20, False, "", ""))
    assert main(["limits", "--only=^circuit", "--scale=0.01"]) == code
    assert capsys.readouterr().out.splitlines()[-1].replace(" ", "") == f"|circuit|{shown}|20|"


def test_growth_is_measured_through_each_door(command, monkeypatch, capsys):
    monkeypatch.setattr(overrun, "COMMAND", command)
    only = "--only=long-table|set-cover|deep-expression"
    main(["limits", only, "--scale=0.0001", "-t", "0.01", "--growth=60"])
    assert [row.count("×") for row in capsys.readouterr().out.splitlines()[-3:]] == [2, 2, 2]
