import json

import pytest

from lcg.errors import ModelError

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
        ('"type": "bool"', '"type": "float"', "in the variable `b`: `b` is a float variable"),
        ('"y": {', '"x": {', "`x` is given twice"),
        ('"maximize"', '"most"', "no method `most`"),
        ('"constraints"', '"constraint"', '"constraints" must be a list'),
        ("12", "null", "in constraint 1: null is no value"),
        ("12", "[" * 100000, "nested too deep"),
        ("7", "7000000000", "at most 1000000 values"),
    ],
    ids=range(9),
)
def test_errors_name_their_place(parse, old, new, cause):
    with pytest.raises(ModelError, match=cause):
        parse(TEXT.replace(old, new, 1))
