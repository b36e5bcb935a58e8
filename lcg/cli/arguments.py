"""Parses the command line. Importing argparse would take longer than solving a small model."""

from __future__ import annotations

import os

from lcg.options import OPTIONS, Options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from lcg.option_types import Option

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
        elif option := by_flag.get(split_flag(word)[0]):
            values[option.name] = parse_value(option, word, remaining)
        else:
            from lcg.cli.hints import why_unknown

            raise UsageError(why_unknown(word, ACTIONS))
    if len(paths) > 1:
        from lcg.cli.hints import why_several_paths

        raise UsageError(why_several_paths(paths))
    if action == "solve" and not paths:
        raise UsageError("no file was given")
    if action == "solve" and "proof" in values:
        protect_input(paths[0], values["proof"])
    if values.get("solution_limit") == 0:  # the default as a keyword, but `-n 0` asks for solutions
        values["all_solutions"] = True
    if values.get("optimal_limit") == 0:
        values["all_optimal"] = True
    try:
        return action, paths, Options(**values)
    except ValueError as error:
        raise UsageError(str(error)) from None


def protect_input(path: str, proof: str) -> None:
    """A slip such as `--proof problem.opb problem.opb` must not cost the problem."""
    for written in (proof, f"{proof}.opb", f"{proof}.wcnf"):
        if os.path.exists(written) and os.path.exists(path) and os.path.samefile(written, path):
            raise UsageError(f"--proof {proof} could overwrite {path}, so choose another name")


def split_flag(word: str) -> tuple[str, str | None]:
    """The flag and the value in `--flag=value` or `-t100`."""
    if word.startswith("--"):
        flag, equals, value = word.partition("=")
        return flag, value if equals else None
    if word[2:] == "-o":  # MiniZinc's `-a-o` and `-n-o`
        return word, None
    return word[:2], word[2:] or None


def parse_value(option: Option[Any], word: str, remaining: Iterator[str]) -> Any:
    flag, attached = split_flag(word)
    if attached is None and not option.metavar:
        return option.parse(flag, "")
    value = next(remaining, None) if attached is None else attached
    if value is None:
        raise UsageError(f"{flag} needs {option.expected_word}")
    cause = ""
    if option.metavar:
        try:
            return option.parse(flag, value)
        except ValueError as error:
            cause = str(error)
    from lcg.cli import hints

    if attached and option.short and (not option.metavar or hints.is_long_name(word)):
        raise UsageError(hints.why_unknown(word, ACTIONS))
    if not option.metavar:
        raise UsageError(hints.why_no_value(option, flag, value))
    raise UsageError(cause + hints.better_value(option, flag, value))
