"""grammar.lark is the scanner's oracle."""

from hypothesis import given, settings
from hypothesis import strategies as st
from lark import UnexpectedInput

from flatzinc.errors import GrammarError
from flatzinc.syntax import parser
from lcg.errors import ModelError

PRELUDE = "var int: x; var bool: p; int: n = 2;\n"
FRAGMENTS = [
    *("array", "bool", "constraint", "false", "float", "int", "maximize", "minimize", "of", "predicate"),
    *(
        "satisfy",
        "set",
        "solve",
        "true",
        "var",
        "union",
        "infinity",
        "::",
        "..",
        "0x",
        "0o",
        "1.5",
        "1e+",
        "1e3",
        '"s"',
    ),
    *':;,.=()[]{}-"\\%\n_eExp01é\0',
]


def listed(elements, opening, closing):
    return st.lists(elements, max_size=3).map(lambda items: f"{opening}{' , '.join(items)}{closing}")


def spelt(template, *parts):
    return st.tuples(*parts).map(lambda values: template.format(*values))


def one_of(*words):
    return st.sampled_from(words)


integers = one_of("0", "7", "-12", "007", "0x1F", "-0o7")
decimals = one_of("1.5", "-0.25e-3", "2E9")
integer_sets = spelt("{} .. {}", integers, integers) | listed(integers, "{ ", " }")
integer_sets |= spelt("{} union {} .. infinity", integer_sets, integers | one_of("-infinity"))
float_sets = spelt("{} .. {}", decimals, decimals) | spelt("{{ {} , {} }}", decimals, decimals)
operands = integers | one_of("x", "n")
terms = st.recursive(
    operands | decimals | integer_sets | float_sets | one_of("true", "tag", '""', r'"%\"\\"'),
    lambda inner: listed(inner, "[ ", " ]") | listed(inner, "tag ( ", " )"),
    max_leaves=5,
)
annotations = st.lists(one_of(":: tag") | listed(terms, ":: tag ( ", " )"), max_size=2).map(" ".join)
types = spelt(
    "{} {} {}",
    one_of("", "array [ int ] of", "array [ 1 .. 2 , int ] of"),
    one_of("", "var"),
    one_of("bool", "int", "float", "set of int") | float_sets | spelt("set of {}", integer_sets),
)
items = st.one_of(
    listed(spelt("{} : a {}", types, annotations), "predicate @ ( ", " ) ;"),
    spelt("var {} : @ {} {} ;", integer_sets | one_of("int"), annotations, one_of("", "= x", "= 3")),
    spelt("set of int : @ = {} ;", integer_sets),
    spelt("float : @ = {} ;", decimals),
    spelt("array [ 1 .. 2 ] of var int : @ {} = [ {} , {} ] ;", annotations, operands, operands),
    spelt("constraint set_in_reif ( {} , {} , p ) {} ;", operands, integer_sets, annotations),
    spelt("constraint bool_clause ( {} , [ ] ) ;", listed(one_of("p", "true", "false"), "[ ", " ]")),
)


@st.composite
def files(draw):
    body = [
        item.replace("@", f"_name{index}") for index, item in enumerate(draw(st.lists(items, max_size=3)))
    ]
    solve = draw(spelt("solve {} {} ;", annotations, one_of("satisfy", "minimize x", "maximize 3")))
    return " % comment\n".join([*body, solve])


@st.composite
def mutated_files(draw):
    words = draw(files()).split(" ")
    random = draw(st.randoms(use_true_random=True))
    for _ in range(random.randint(1, 2)):
        position = random.randrange(len(words))
        fragment = random.choice(FRAGMENTS)
        old = words[position]
        words[position] = random.choice([fragment, "", old + fragment, f"{fragment} {old}", old[:-1]])
    return " ".join(words)


def grammar_error_position(text):
    try:
        parser().parse(text)
    except UnexpectedInput as error:
        at_end = getattr(error, "token", None) is not None and error.token.type == "$END"
        return len(text.encode() if at_end else text[: error.pos_in_stream].encode())
    return None


@settings(max_examples=100, deadline=None, derandomize=True)
@given(text=files())
def test_both_accept_generated_files(parse, text):
    assert grammar_error_position(PRELUDE + text) is None
    assert parse(PRELUDE + text)[0].variable_count >= 2


@settings(max_examples=400, deadline=None, derandomize=True)
@given(text=mutated_files())
def test_both_reject_mutated_files_at_the_same_place(parse, text):
    position = None
    try:
        parse(PRELUDE + text)
    except GrammarError as error:
        position = error.start
    except ModelError:
        return  # an error of meaning came first, and the grammar does not know those
    assert position == grammar_error_position(PRELUDE + text)
