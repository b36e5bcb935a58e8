import json

import pytest
from soundness import enumerate_solutions

from flatzinc.reader import read
from lcg.errors import ModelError, Stopped
from lcg.model.basics.stop import Stop

DOCUMENT = {
    "variables": {
        "same": {"type": "int", "rhs": "x"},
        "x": {"type": "int", "domain": [[1, 2], [5, 7]]},
        "y": {"type": "int", "domain": [[0, 9]], "introduced": True},
        "b": {"type": "bool", "defined": True},
    },
    "arrays": {"weights": {"a": [1, 2]}, "xs": {"a": ["x", "y", 4]}, "bs": {"a": [True, "b"]}},
    "constraints": [
        {
            "id": "int_lin_le",
            "args": ["weights", ["x", "y"], 12],
            "ann": [{"id": "name", "args": [{"string": 'a"b'}]}],
        },
        {"id": "set_in_reif", "args": ["y", {"set": [[0, 0], [3, 3]]}, "b"], "defines": "b"},
        {"id": "bool_eq", "args": ["b", True]},
    ],
    "output": ["same", "xs", "bs"],
    "solve": {
        "method": "maximize",
        "objective": "y",
        "ann": [{"id": "int_search", "args": ["xs", "input_order", "indomain_max", "complete"]}],
    },
    "version": "1.0",
}
TEXT = json.dumps(DOCUMENT, indent=1)


def test_a_document_is_solved(fzn_pylcg):
    result = fzn_pylcg(TEXT)
    assert result.stderr == ""
    assert result.stdout.splitlines() == [
        "same = 6;",
        "xs = array1d(1..3, [6, 3, 4]);",
        "bs = array1d(1..2, [true, true]);",
        "----------",
        "==========",
    ]


def test_no_beginning_of_it_is_a_model(parse):
    for end in range(len(TEXT)):
        with pytest.raises(ModelError):
            parse(TEXT[:end])


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"bool_eq"', '"bool_eqq"', "in constraint 3: unknown constraint `bool_eqq`"),
        ('"bool_eq"', '"a); solve satisfy; %"', "in constraint 3: .* is no name"),
        ('"type": "bool"', '"type": "float"', "in the array `bs`: an array of bool cannot hold a var float"),
        ('"y": {', '"x": {', "`x` is given twice"),
        ('"maximize"', '"most"', "no method `most`"),
        ('"constraints"', '"constraint"', '"constraints" must be a list'),
        ("12", "null", "in constraint 1: null is no value"),
        ("12", "[" * 100000, "nested too deep"),
        ('"domain"', '"domains"', 'in the variable `x`: "domains" is not one of the keys'),
        ('"maximize"', '"satisfy"', '`satisfy` takes no "objective"'),
        ('"1.0"', '"2.0"', "reads version 1 of FlatZinc-JSON, not 2.0"),
        ('"defined": true', '"domain": [[0, 2]]', "in the variable `b`: the domain of a Boolean"),
        ("7", "7.5", "in the variable `x`: the domain of an integer"),
    ],
    ids=range(13),
)
def test_errors_name_their_place(parse, old, new, cause):
    with pytest.raises(ModelError, match=cause):
        parse(TEXT.replace(old, new, 1))


def document_of(variables, **others):
    fields = {
        "variables": variables,
        "constraints": [],
        "output": [*variables],
        "solve": {"method": "satisfy"},
    }
    return json.dumps(fields | others)


@pytest.mark.parametrize(
    ("domain", "values"),
    [([[1, 1]], [1]), ([[False, False]], [0]), ([[0, 1]], [0, 1]), ([[0, 0], [1, 1]], [0, 1]), ([], [])],
)
def test_a_boolean_keeps_its_domain(parse, domain, values):
    alone = document_of({"b": {"type": "bool", "domain": domain}})
    in_array = document_of({"b": {"type": "bool"}}, arrays={"bs": {"a": ["b"], "domain": domain}})
    for text in (alone, in_array):
        assert sorted(solution[0] for solution in enumerate_solutions(parse(text)[0])) == values


def test_a_domain_may_be_wide_and_have_gaps(parse):
    model, _ = parse(document_of({"x": {"type": "int", "domain": [[0, 10**12], [10**13, float("inf")]]}}))
    assert model.ranges(0) == [(0, 10**12), (10**13, 2**63 - 2)]


def test_aliases_may_come_in_any_order(parse):
    variables = {name: {"type": "int", "rhs": other} for name, other in ("ab", "bc")}
    _, output = parse(document_of(variables | {"c": {"type": "int"}}))
    assert output.variables() == dict.fromkeys("abc", (0, False))


def test_floats(fzn_pylcg):
    variables = {"x": {"type": "int", "domain": [[0, 9]]}, "f": {"type": "float", "domain": [[0, 2.5]]}}
    text = document_of(
        variables,
        constraints=[{"id": "int2float", "args": ["x", "f"]}],
        solve={"method": "maximize", "objective": "f"},
    )
    assert fzn_pylcg(text).stdout == "x = 2;\nf = 2.0;\n----------\n==========\n"


def test_a_due_stop_ends_reading_before_the_text_is_parsed():
    with pytest.raises(Stopped):
        read(TEXT[:-1].encode(), Stop(0), print)
