"""Results as Markdown."""

from collections.abc import Sequence

from challenge_bench.reports.judge import Verdict
from challenge_bench.reports.scoring import Scoreboard
from challenge_bench.tables import markdown


def report(board: Scoreboard) -> str:
    settings = board.results.settings
    flattening = f", MiniZinc {settings.minizinc}, {settings.library} library" if settings.minizinc else ""
    sections = [
        f"{len(board.results.references)} instances, {settings.time_limit:g} s each{flattening}.",
        _totals(board),
    ]
    if len(board.labels) > 1:
        scoring = board.scoring.replace("-", " ")
        sections += [f"Pairwise points of each row against each column, by {scoring}:", _pairwise(board)]
    skipped = [
        f"- {name}, {label}: {verdict.answer.message}"
        for (name, label), verdict in board.verdicts.items()
        if not verdict.answer.was_run and not verdict.failure
    ]
    for title, lines in (("Skipped:", skipped), ("Faults:", faults(board))):
        if lines:
            sections += [title, "\n".join(lines)]
    return "\n\n".join(sections)


def faults(board: Scoreboard) -> list[str]:
    return [
        f"- {name}, {label}: {'WRONG: ' if v.wrong else ''}{v.answer}: {v.wrong or v.failure}"
        for (name, label), v in board.verdicts.items()
        if v.wrong or v.failure
    ]


def instance_table(board: Scoreboard, statistics: Sequence[str]) -> str:
    """Every instance, those first on which the first solver loses most to the baseline."""
    duels = {duel.instance: duel for duel in board.duels(board.labels[0], board.baseline)}
    losses = {name: (duel.points[1] - duel.points[0], duel.time_ratio) for name, duel in duels.items()}
    header = ["instance", "best", "points", "time ratio"]
    for label in board.labels:
        header += [label, "s", "MB", *statistics]
    rows = []
    for name in sorted(board.results.references, key=lambda name: losses.get(name, (-2, 0)), reverse=True):
        reference, duel = board.results.references[name], duels.get(name)
        row = [name, reference.goal if reference.best is None else f"{reference.goal} {reference.best}"]
        row += [f"{duel.points[0]:.2f}", f"{duel.time_ratio:.2f}"] if duel else ["", ""]
        for label in board.labels:
            row += _cells(board.verdicts.get((name, label)), statistics)
        rows.append(row)
    return markdown(header, rows)


def _cells(verdict: Verdict | None, statistics: Sequence[str]) -> list[str]:
    if verdict is None:
        return [""] * (3 + len(statistics))
    answer = verdict.answer
    return [
        f"WRONG {answer}" if verdict.wrong else str(answer),
        f"{answer.seconds:.2f}",
        f"{answer.megabytes:.0f}",
        *(str(answer.statistics.get(name, "")) for name in statistics),
    ]


def _totals(board: Scoreboard) -> str:
    rows = []
    for label in board.labels:
        verdicts, ratio = board.verdicts_of(label), board.mean_time_ratio(label)
        flags = [(v.proved, v.answered, v.wrong, v.failure, v.answer.interrupted) for v in verdicts]
        counts = [sum(bool(row[column]) for row in flags) for column in range(5)]
        longest = max((verdict.answer.seconds for verdict in verdicts), default=0)
        times = ["" if ratio is None else f"{ratio:.3f}", f"{longest:.2f}"]
        rows.append([label, len(verdicts), *counts, *times])
    header = [
        "solver",
        "run",
        "proved",
        "answered",
        "wrong",
        "crashed",
        "overran",
        f"time ÷ {board.baseline}",
        "longest s",
    ]
    return markdown(header, rows)


def _pairwise(board: Scoreboard) -> str:
    def cell(won: float, lost: float) -> str:
        return f"{won:.1f} ({100 * won / (won + lost):.1f} %)" if won + lost else ""

    header = ["solver", *board.labels]
    rows = [
        [row, *("" if row == column else cell(*board.total_points(row, column)) for column in board.labels)]
        for row in board.labels
    ]
    if len(board.labels) > 2:
        header.append("best of the others")
        rows = [[*row, cell(*board.points_against_the_best(row[0]))] for row in rows]
    return markdown(header, rows)
