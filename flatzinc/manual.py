"""Writes `--help`, and docs/options.md when run as a module, from the table of options."""

import textwrap

from lcg.options import OPTIONS

USAGE = """\
fzn-pylcg [OPTIONS] FILE      solve a FlatZinc, OPB, WBO, WCNF or CNF file; - is standard input
fzn-pylcg --register [DIR]    make `minizinc --solver pylcg` work, by writing a file to DIR
                              (default: the user's MiniZinc solver folder)
fzn-pylcg --help | --version
"""


def help_text() -> str:
    text = f"Usage:\n{textwrap.indent(USAGE, '  ')}\nOptions:\n"
    margin = " " * 12
    for option in OPTIONS.values():
        usage = f"  {option.usage()}  "
        meaning = option.meaning
        if option.metavar or option.default:
            meaning += f" (default: {option.shown_default()})"
        paragraph = textwrap.fill(meaning, 100, initial_indent=margin, subsequent_indent=margin)
        fits = len(usage) <= len(margin)
        text += f"{usage}{paragraph[len(usage) :]}\n" if fits else f"{usage.rstrip()}\n{paragraph}\n"
    return text


def reference_page() -> str:
    rows = [(f"`{option.usage()}`", option.shown_default(), option.meaning) for option in OPTIONS.values()]
    table = "".join("| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |\n" for row in rows)
    return (
        "# Options\n\n"
        "<!-- Generated from lcg/options.py by `python -m flatzinc.manual > docs/options.md`. -->\n\n"
        f"{textwrap.indent(USAGE, '    ')}\n"
        "`minizinc --solver pylcg` takes the same flags.\n\n"
        f"| Flag | Default | Meaning |\n|---|---|---|\n{table}"
    )


if __name__ == "__main__":
    print(reference_page(), end="")
