"""Parses the command line. Importing argparse would take longer than solving a small model."""

from __future__ import annotations

from lcg.options import OPTIONS, Options

ACTIONS = ("--help", "--version", "--register")


class UsageError(ValueError):
    """The command line is wrong."""


def parse_arguments(words: list[str]) -> tuple[str, list[str], Options]:
    """The action (one of ACTIONS, or "solve"), the paths and the options."""
    by_flag = {flag: option for option in OPTIONS.values() for flag in option.flags()}
    action = "solve"
    paths = []
    values = {}
    remaining = iter(words)
    for word in remaining:
        if word == "--":
            paths += list(remaining)
        elif word == "-" or not word.startswith("-"):
            paths.append(word)
        elif word in ACTIONS or word == "-h":
            action = "--help" if word == "-h" else word
        else:
            flag, attached = split_flag(word)
            option = by_flag.get(flag)
            if option is None or (attached is not None and not option.metavar):
                raise UsageError(why_unknown(word, [*by_flag, *ACTIONS]))
            value = next(remaining, None) if option.metavar and attached is None else attached or ""
            if value is None:
                raise UsageError(f"{flag} needs {option.expected}")
            try:
                values[option.name] = option.parse(flag, value)
            except ValueError as error:
                raise UsageError(str(error)) from None
    if len(paths) > 1:
        raise UsageError(f"expected one path, but got {len(paths)}: {', '.join(paths)}")
    if action == "solve" and not paths:
        raise UsageError("no file was given")
    return action, paths, Options(**values)


def split_flag(word: str) -> tuple[str, str | None]:
    """The flag and the value in `--flag=value` or `-t100`."""
    if word.startswith("--"):
        flag, equals, value = word.partition("=")
        return flag, value if equals else None
    return word[:2], word[2:] or None


def why_unknown(word: str, flags: list[str]) -> str:
    from difflib import get_close_matches

    close = get_close_matches(word, flags, n=1)
    return f"unknown option {word}" + (f" (did you mean {close[0]}?)" if close else "")
