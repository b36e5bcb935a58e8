import pytest

from lcg.cli import arguments, manual, register
from lcg.cli.arguments import UsageError, parse_arguments
from lcg.option_types import Choice, Fraction, Integer, Toggle
from lcg.options import OPTIONS, Options


@pytest.fixture
def more_options(monkeypatch):
    """One more row of each type that has a long flag."""
    rows = {
        "test_choice": Choice("A choice", "first", "second"),
        "test_toggle": Toggle("A toggle", True),
        "test_share": Fraction("A fraction", 0.1),
        "test_count": Integer("An integer", 2, minimum=1),
    }
    for name, row in rows.items():
        row.__set_name__(Options, name)
        monkeypatch.setitem(arguments.OPTIONS, name, row)


def test_standard_flags():
    line = "-a -n 3 -i -f -s -v -p4 -r -1 -t 1500 -- -m.fzn"
    action, paths, options = parse_arguments(line.split())
    assert (action, paths) == ("solve", ["-m.fzn"])
    assert vars(options) == vars(Options()) | {
        **dict.fromkeys(["all_solutions", "intermediate", "free_search", "statistics", "verbose"], True),
        **{"solution_limit": 3, "threads": 4, "seed": 2**64 - 1, "time_limit": 1.5},
    }
    assert parse_arguments(["-t", "0", "m.fzn"])[2].time_limit is None


def test_a_solution_limit_of_zero_asks_for_all_solutions_only_as_a_flag(fzn_pylcg):
    result = fzn_pylcg("var 1..3: n :: output_var; solve satisfy;", "-n", "0")
    assert (result.stdout.count("----------"), result.stdout[-11:]) == (3, "==========\n")
    assert not Options(solution_limit=0).wants_each_solution


def test_long_flags(more_options):
    words = ["--test-choice", "second", "--no-test-toggle", "--test-share=0.5", "--test-count", "7", "m"]
    options = parse_arguments(words)[2]
    assert (options.test_choice, options.test_toggle) == ("second", False)
    assert (options.test_share, options.test_count) == (0.5, 7)
    assert parse_arguments(["--no-test-toggle", "--test-toggle", "m"])[2].test_toggle is True
    assert "--test-choice first|second" in manual.help_text()
    assert [[flag, *rest] for flag, _, *rest in register.configuration()["extraFlags"][-5:]] == [
        ["--test-choice", "opt:first:second", "first"],
        ["--test-toggle", "bool", "false"],
        ["--no-test-toggle", "bool", "false"],
        ["--test-share", "float:0:1", "0.1"],
        ["--test-count", "int", "2"],
    ]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "no file"),
        ("a b", "expected one path"),
        ("m --verison", "did you mean --version"),
        ("m -a1", "unknown option -a1"),
        ("m -n", "-n needs an integer"),
        ("m -n x", "not `x`"),
        ("m -t -5", "not negative"),
        ("m -t 5s", "milliseconds.*for 5 s, write -t 5000"),
        ("m -t2min", "write -t 120000"),
        ("m -t 0.5", "for 0.5 s, write -t 500"),
        ("m -t 5 s", "without a unit"),
        ("m --threads 4", "did you mean -p N"),
        ("m -threads 4", "did you mean -p N"),
        ("m -j4", "unknown option -j4"),
        ("m --time_limit=5", "did you mean -t MS"),
        ("m --timeout 5", "did you mean -t MS"),
        ("m --verbose", r"did you mean -v\?"),
        ("m -verbose", r"did you mean -v\?"),
        ("m -af", "did you mean -a -f"),
        ("m --no-lp", "did you mean --lp off"),
        ("m --presolve=off", "takes no value; write --no-presolve"),
        ("m --presolve off", "a switch takes no value"),
        ("m --strategy cores", r"did you mean --strategy core\?"),
        ("m.mzn d.dzn", "minizinc --solver pylcg"),
        ("m --test-choice third", "one of first, second"),
        ("m --test-share nan", "from 0 to 1"),
        ("m --test-count 0", "from 1 to"),
    ],
)
def test_bad_command_lines(more_options, words, cause):
    with pytest.raises(UsageError, match=cause):
        parse_arguments(words.split())


def test_keywords_are_checked():
    with pytest.raises(TypeError, match="no option `sead`"):
        Options(sead=1)
    with pytest.raises(ValueError, match="solution_limit needs an integer"):
        Options(solution_limit=1.5)


def test_the_manual_is_current(root):
    assert (root / "docs" / "options.md").read_text(encoding="utf-8") == manual.reference_page()
    assert all(option.usage() in manual.help_text() for option in OPTIONS.values())
