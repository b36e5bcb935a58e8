"""Words syntax errors with grammar.lark. Lark is slow to import and to run, so it sees only the bad item."""

from functools import cache

from lark import Lark, UnexpectedToken

from flatzinc.errors import GrammarError

LONGEST_PARSED_ITEM = 100_000
LONGEST_QUOTE = 40
TERMINAL_NAMES = {
    "NAME": "a name",
    "INTEGER": "an integer",
    "DECIMAL": "a float",
    "STRING": "a string",
    "$END": "the end of the file",
}


@cache
def parser() -> Lark:
    return Lark.open("grammar.lark", rel_to=__file__, parser="lalr", lexer="basic")


def describe(text: bytes, error: GrammarError) -> str:
    if error.item_start == len(text):
        return "the file ends before its solve item"
    before = text[error.item_start : error.start]
    expected = expected_after(before.decode("latin-1")) if len(before) <= LONGEST_PARSED_ITEM else []
    if not before:
        expected = ["a declaration", "a constraint", "the solve item"]
    found = "end of file" if error.start == len(text) else quote(text, error)
    if not expected:
        return f"syntax error: unexpected {found}"
    *others, last = expected
    return f"syntax error: unexpected {found}; expected {', '.join(others)}{' or ' * bool(others)}{last}"


def expected_after(prefix: str) -> list[str]:
    state = parser().parse_interactive(prefix)
    try:
        state.exhaust_lexer()
    except UnexpectedToken:
        return []
    names = state.accepts()  # type: ignore[no-untyped-call]
    return sorted(
        TERMINAL_NAMES.get(name) or f"`{parser().get_terminal(name).pattern.value}`" for name in names
    )


def quote(text: bytes, error: GrammarError) -> str:
    shown = text[error.start : error.start + LONGEST_QUOTE].decode("utf-8", "replace")
    shown = shown[: error.end - error.start]
    if shown.isprintable():
        return f"`{shown}`"
    return f"character U+{next(ord(character) for character in shown if not character.isprintable()):04X}"
