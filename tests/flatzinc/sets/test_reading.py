"""Declarations, output, annotations and errors of set variables, and what their cardinalities deduce."""

import json

import pytest
from soundness import enumerate_solutions, load

from lcg.errors import ModelError
from lcg.model.model import Solution


def printed(parse, text):
    model, output = parse(text)
    return sorted(
        output.format(Solution(values)).decode().removesuffix("\n----------\n")
        for values in enumerate_solutions(model)
    )


def test_output_of_variables_aliases_and_constants(parse):
    text = """
        var set of {1, 2, 4}: s;
        var set of {1, 4, 5}: alias :: output_var = s;
        var set of int: wide :: output_var = 0..2 union 5..100000000000;
        array [1..4] of var set of int: all :: output_array([0..3]) = [{}, s, 3..5, {7, 9}];
        constraint set_in(4, s);
        solve satisfy;
    """
    assert printed(parse, text) == [
        f"alias = {s};\nwide = 0..2 union 5..100000000000;\nall = array1d(0..3, [{{}}, {s}, 3..5, {{7,9}}]);"
        for s in ("{1,4}", "{4}")
    ]


def test_a_set_that_is_not_shown_repeats_no_solution(parse):
    text = "var set of 1..4: s; var 0..1: n :: output_var; constraint set_card(s, n); solve satisfy;"
    assert printed(parse, text) == ["n = 0;", "n = 1;"]


def test_json(parse):
    document = {
        "variables": {"s": {"type": "set of int", "domain": [[1, 1], [3, 4]]}},
        "arrays": {"both": {"a": ["s", {"set": [[2, 3]]}]}},
        "constraints": [
            {"id": "set_card", "args": ["s", 2]},
            {"id": "set_lt", "args": [{"set": [[1, 1], [3, 3]]}, "s"]},
        ],
        "output": ["both"],
        "solve": {"method": "satisfy"},
    }
    assert printed(parse, json.dumps(document)) == [
        f"both = array1d(1..2, [{s}, 2..3]);" for s in ("3..4", "{1,4}")
    ]


def test_a_set_without_a_domain_gets_one_from_its_constraints(parse):
    text = """
        var set of 1..2: a; var set of int: b; var set of int: c :: output_var;
        constraint set_diff(b, 2..1000000000000, c);
        constraint set_union(a, {-5}, b);
        solve satisfy;
    """
    assert printed(parse, text) == ["c = {-5,1};", "c = {-5};"]


def test_only_the_values_that_are_asked_for_get_a_boolean(parse):
    model, _ = parse("var set of 1..1000000000000: s; var 5..6: x; constraint set_in(x, s); solve satisfy;")
    assert model.variable_count < 12


def test_a_union_shares_the_booleans_of_a_value_that_one_side_lacks(parse):
    sets = "var set of 1..50: a; var set of 51..100: b; var set of 1..100: c :: output_var;"
    model, _ = parse(f"{sets} constraint set_union(a, b, c); solve satisfy;")
    assert (len(model.output_variables()), model.constraint_count) == (100, 0)


def test_python_sees_a_boolean_for_each_value(parse):
    _, output = parse(
        "var set of {1, 3}: s :: output_var; array [1..1] of var set of int: a :: output_array([1..1]) = [s];"
        "solve satisfy;"
    )
    shown = output.variables()
    assert [*shown] == ["1 in s", "3 in s", "1 in a[0]", "3 in a[0]"]
    assert shown["1 in s"] == shown["1 in a[0]"] != shown["3 in s"]


@pytest.mark.parametrize(
    ("sizes", "constraints"),
    [
        ({"a": 10, "b": 10, "c": 21}, ["set_union(a, b, c)"]),
        ({"a": 10, "c": 9}, ["set_union(a, b, c)"]),
        ({"a": 5, "b": 5, "c": 5, "e": 16}, ["set_union(a, b, d)", "set_union(d, c, e)"]),
        ({"a": 30, "b": 30, "c": 19}, ["set_intersect(a, b, c)"]),
        ({"a": 10, "b": 10, "c": 15, "d": 4}, ["set_union(a, b, c)", "set_intersect(a, b, d)"]),
        ({"a": 20, "b": 10, "c": 9}, ["set_diff(a, b, c)"]),
        ({"a": 20, "b": 10, "c": 9}, ["set_symdiff(a, b, c)"]),
        ({"a": 11, "b": 10}, ["set_subset(a, b)"]),
        ({"a": 14, "b": 14, "c": 14}, ["pylcg_set_disjoint([a, b, c])"]),
        ({"a": 13, "b": 13, "c": 13}, ["pylcg_set_partition([a, b, c], 1..40)"]),
        ({"a": 13, "b": 14, "c": 15}, ["array_var_set_element(i, [a, b], c)"]),
    ],
)
def test_cardinalities_are_refuted_without_search(parse, sizes, constraints):
    calls = constraints + [f"set_card({name}, {size})" for name, size in sizes.items()]
    declarations = "".join(f"var set of 1..40: {name};" for name in "abcde")
    model, _ = parse(
        f"{declarations} var 1..2: i; {''.join(f'constraint {c};' for c in calls)} solve satisfy;"
    )
    assert not load(model).engine.propagate()


@pytest.mark.parametrize(
    ("choices", "a", "b"),
    [
        ("input_order, indomain_min", "1..2", "{3}"),
        ("input_order, indomain_max", "4..5", "{3}"),
        ("input_order, outdomain_min", "4..5", "{3}"),
        ("input_order, outdomain_max", "1..2", "{3}"),
        ("input_order, indomain_median", "2..3", "{1}"),
        ("first_fail, indomain_min", "2..3", "{1}"),
        ("anti_first_fail, indomain_min", "1..2", "{3}"),
        ("smallest, indomain_min", "1..2", "{3}"),
    ],
)
def test_set_search(fzn_pylcg, choices, a, b):
    result = fzn_pylcg(f"""
        var set of 1..5: a :: output_var; var set of {{1, 3}}: b :: output_var;
        constraint set_card(a, 2); constraint set_card(b, 1); constraint set_intersect(a, b, {{}});
        solve :: set_search([a, 1..2, b], {choices}, complete) satisfy;
    """)
    assert (result.stdout, result.stderr) == (f"a = {a};\nb = {b};\n----------\n", "")


def test_a_warm_start_and_annotations_that_are_not_valid(parse):
    warnings = []
    model, output = parse(
        """var set of 1..3: s :: output_var; solve :: warm_start([s], [{1, 3}]) :: warm_start([s], [s])
        :: set_search([1], input_order, indomain_min) :: set_search([s], input_order, sideways) satisfy;""",
        warnings,
    )
    members = [boolean for boolean, _ in output.variables().values()]
    assert model.hints.warm_start == [*zip(members, [1, 0, 1], strict=True)]
    assert [message for _, message in warnings] == [
        "ignoring `warm_start`, whose arguments are not valid",
        "ignoring `set_search`, whose arguments are not valid",
        "using `indomain_min` for the unknown choice `sideways`",
    ]


@pytest.mark.parametrize(
    ("item", "message"),
    [
        ("constraint set_card(s);", "`set_card` takes 2 arguments, not 1"),
        ("constraint set_card(x, s);", "argument 1 of `set_card` must be var set of int"),
        ("constraint set_eq_reif(s, s, x);", "argument 3 of `set_eq_reif` must be var bool"),
        (
            "constraint pylcg_set_disjoint([x]);",
            "argument 1 of `pylcg_set_disjoint` must be array of var set",
        ),
        ("constraint set_shuffle(s);", "unknown constraint `set_shuffle`"),
        ("constraint int_le(s, x);", "argument 1 of `int_le` must be var int, not var set of int"),
        ("var set of int: t; constraint set_card(t, x);", "the set `t` may hold more than 10,000,000 values"),
    ],
)
def test_errors(parse, item, message):
    with pytest.raises(ModelError, match=message) as caught:
        parse(f"var set of 1..3: s; var 0..3: x;\n{item}\nsolve satisfy;")
    assert caught.value.line == 2
