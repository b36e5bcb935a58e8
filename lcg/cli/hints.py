"""What to say about a slip on the command line."""

from __future__ import annotations

import re
from difflib import get_close_matches

from lcg.option_types import Choice, Duration, Toggle
from lcg.options import OPTIONS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from lcg.option_types import Option

# What other solvers call our options.
SYNONYMS = {
    "all_solutions": ("all", "enumerate"),
    "solution_limit": ("num-solutions", "solutions", "max-solutions"),
    "intermediate": ("intermediate-solutions",),
    "statistics": ("stats", "solver-statistics"),
    "verbose": ("verbosity", "verbose-solving", "log", "debug"),
    "free_search": ("free",),
    "threads": ("j", "parallel", "workers", "num-workers", "num-threads", "jobs", "cores"),
    "seed": ("random-seed", "rnd-seed"),
    "time_limit": ("T", "time", "timeout", "time-out", "max-time", "solver-time-limit"),
}
MILLISECONDS = {
    **dict.fromkeys(("ms", "msec"), 1),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1000),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes"), 60_000),
    **dict.fromkeys(("h", "hour", "hours"), 3_600_000),
}
ON, OFF = ("on", "true", "yes", "1"), ("off", "false", "no", "0")


def spellings() -> dict[str, str]:
    """The usage that each name stands for, without the name's dashes."""
    usages = {}
    for name, option in OPTIONS.items():
        for word in (name.replace("_", "-"), *SYNONYMS.get(name, ())):
            usages[word] = f"{option.flag} {option.metavar}".rstrip() if option.short else option.flag
        if isinstance(option, Toggle):
            usages[option.flags()[1][2:]] = option.flags()[1]
        elif isinstance(option, Choice) and "off" in option.choices:
            usages[f"no-{option.flag[2:]}"] = f"{option.flag} off"
    return usages


def why_unknown(word: str, actions: Iterable[str]) -> str:
    usages = spellings() | {action[2:]: action for action in actions}
    name = word.lstrip("-").partition("=")[0].replace("_", "-")
    switches = {option.flag for option in OPTIONS.values() if not option.metavar}
    if name in usages:
        meant = [usages[name]]
    elif name and all(f"-{letter}" in switches for letter in name):
        meant = [" ".join(f"-{letter}" for letter in name)]
    else:
        meant = [usages[close] for close in get_close_matches(name.lower(), usages, n=1)]
    return f"unknown option {word}" + "".join(f" (did you mean {usage}?)" for usage in meant)


def why_no_value(option: Option[Any], flag: str, word: str) -> str:
    """A switch was given a value."""
    meant = flag
    if word.lower() in OFF:
        meant = next((other for other in option.flags() if other != flag), "")
    return f"{flag} takes no value; " + (f"write {meant}" if meant else "leave it out")


def better_value(option: Option[Any], flag: str, word: str) -> str:
    """The end of the message about a value that is not allowed."""
    if isinstance(option, Choice):
        close = get_close_matches(word.lower(), option.choices, n=1)
        return "".join(f" (did you mean {flag} {choice}?)" for choice in close)
    spelt = re.fullmatch(r"(\d{1,9}(?:\.\d*)?|\.\d+) ?([a-z]*)", word.lower())
    if isinstance(option, Duration) and spelt and (unit := spelt[2] or "s") in MILLISECONDS:
        return f" (for {spelt[1]} {unit}, write {flag} {max(round(float(spelt[1]) * MILLISECONDS[unit]), 1)})"
    return ""


def is_long_name(word: str) -> bool:
    """Such as `-threads`, which is no `-t` with a value."""
    return word[1:].partition("=")[0].replace("_", "-") in spellings()


def why_several_paths(paths: list[str]) -> str:
    message = f"expected one path, but got {len(paths)}: {', '.join(paths)}"
    if any(path.endswith((".mzn", ".dzn")) for path in paths):
        return f"{message} (for a MiniZinc model, run `minizinc --solver pylcg` on them)"
    if any(path.lower() in (*ON, *OFF) for path in paths):
        return f"{message} (a switch takes no value: --x turns it on, and --no-x turns it off)"
    if any(path.lower() in MILLISECONDS for path in paths):
        return f"{message} (-t takes milliseconds, without a unit)"
    return message
