"""Writes `--help`, and docs/options.md when run as a module, from the table of options."""

import textwrap

from lcg.options import OPTIONS, TOPICS

USAGE = """\
fzn-pylcg [OPTIONS] FILE      solve a FlatZinc, OPB, WBO, WCNF, CNF, MPS or LP file; - is standard input
fzn-pylcg --register [DIR]    make `minizinc --solver pylcg` work, by writing a file to DIR
                              (default: the user's MiniZinc solver folder)
fzn-pylcg --help | --version
"""
EXAMPLES = """\
fzn-pylcg -f -p 2 -t 60000 model.fzn      the best solution that two threads find in a minute
fzn-pylcg -a puzzle.fzn                   all solutions
fzn-pylcg -v --strategy core cover.opb    watch cores raise the bound
minizinc --solver pylcg -f model.mzn      a MiniZinc model, after --register
"""


def help_text() -> str:
    text = f"Usage:\n{textwrap.indent(USAGE, '  ')}\nExamples:\n{textwrap.indent(EXAMPLES, '  ')}"
    margin = " " * 12
    for option in OPTIONS.values():
        text += f"\n{TOPICS[option.name]}:\n" if option.name in TOPICS else ""
        usage = f"  {option.usage()}  "
        meaning = option.meaning
        if option.metavar or option.default:
            meaning += f" (default: {option.shown_default()})"
        paragraph = textwrap.fill(meaning, 100, initial_indent=margin, subsequent_indent=margin)
        fits = len(usage) <= len(margin)
        text += f"{usage}{paragraph[len(usage) :]}\n" if fits else f"{usage.rstrip()}\n{paragraph}\n"
    return text


def reference_page() -> str:
    tables = ""
    for name, option in OPTIONS.items():
        if name in TOPICS:
            tables += f"\n## {TOPICS[name]}\n\n| Flag | Keyword | Default | Meaning |\n|---|---|---|---|\n"
        cells = (f"`{option.usage()}`", f"`{name}`", option.shown_default(), option.meaning)
        tables += "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |\n"
    return (
        "# Options\n\n"
        "<!-- Generated from lcg/options.py by `python -m lcg.cli.manual > docs/options.md`. -->\n\n"
        f"{textwrap.indent(USAGE, '    ')}\n"
        "`minizinc --solver pylcg` takes these too. In [Python](python.md) each is a keyword of `solve`,\n"
        f"where a switch is `True` or `False`, and `time_limit` is in seconds.\n{tables}"
    )


if __name__ == "__main__":
    print(reference_page(), end="")
