"""The models as files, with a table for each of their two sizes."""

from pathlib import Path

from challenge_bench.suites.global_models import graphs, placing, sets, values, words

FRAMES = (*values.FRAMES, *words.FRAMES, *sets.FRAMES, *placing.FRAMES, *graphs.FRAMES)
TABLES = ("globals.tsv", "large-globals.tsv")


def write_global_suites(folder: Path) -> list[Path]:
    """Returns the paths of the tables."""
    folder.mkdir(parents=True, exist_ok=True)
    rows = {table: ["name\tmodel\tdata\tgoal\tknown"] for table in TABLES}
    for frame in FRAMES:
        for name in frame.additions:
            file = f"with-{name}.mzn"  # MiniZinc's own library has the plain name
            (folder / file).write_text(frame.model(name))
            for table, size in zip(TABLES, frame.sizes, strict=True):
                (folder / f"{size}.dzn").write_text(f"n = {size};\n")
                rows[table].append(f"{name}-{size}\t{file}\t{size}.dzn\tmin\topen")
    for table, lines in rows.items():
        (folder / table).write_text("\n".join(lines) + "\n")
    return [folder / table for table in TABLES]
