"""Cactus and scatter plots. Importing this module imports matplotlib."""

import re
from pathlib import Path

from matplotlib.figure import Figure

from challenge_bench.reports.scoring import Scoreboard

SHORTEST_SECONDS = 0.01  # where the logarithmic axes begin
LINE_STYLES = ("-", "--", "-.")


def draw_plots(board: Scoreboard, folder: Path) -> list[Path]:
    figures = {"cactus": _cactus(board)}
    for label in board.labels:
        if label != board.baseline:
            figures["scatter-" + re.sub(r"[^\w.-]+", "_", label)] = _scatter(board, label)
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"{name}.png" for name in figures]
    for path, figure in zip(paths, figures.values(), strict=True):
        figure.savefig(path, dpi=130)
    return paths


def _cactus(board: Scoreboard) -> Figure:
    figure = Figure(figsize=(7, 4.5), layout="constrained")
    axes = figure.add_subplot()
    limit = board.results.settings.time_limit
    for number, label in enumerate(board.labels):
        times = sorted(max(v.answer.seconds, SHORTEST_SECONDS) for v in board.verdicts_of(label) if v.proved)
        axes.step(
            [SHORTEST_SECONDS, *times, limit],
            [*range(len(times) + 1), len(times)],
            where="post",
            linestyle=LINE_STYLES[number % len(LINE_STYLES)],
            label=f"{label} ({len(times)})",
        )
    axes.set(xscale="log", xlim=(SHORTEST_SECONDS, limit), xlabel="seconds")
    axes.set(ylim=(0, None), ylabel=f"instances proved, of {len(board.results.references)}")
    axes.locator_params(axis="y", integer=True)
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    return figure


def _scatter(board: Scoreboard, label: str) -> Figure:
    figure = Figure(figsize=(5, 5), layout="constrained")
    axes = figure.add_subplot()
    duels = board.duels(label, board.baseline)
    ours, theirs = ([max(duel.seconds[side], SHORTEST_SECONDS) for duel in duels] for side in (0, 1))
    span = (SHORTEST_SECONDS / 1.5, board.timeout_cost * 1.5)
    axes.plot(span, span, color="grey", linewidth=0.8)
    axes.axhline(board.timeout_cost, color="grey", linestyle=":")
    axes.axvline(board.timeout_cost, color="grey", linestyle=":")
    axes.scatter(theirs, ours, s=22, alpha=0.7, zorder=3)
    axes.set(xscale="log", yscale="log", xlim=span, ylim=span, title="Time to a proof (dotted: none)")
    axes.set(xlabel=f"{board.baseline}, seconds", ylabel=f"{label}, seconds")
    return figure
