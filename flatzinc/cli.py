"""Solver files that users have registered with MiniZinc start `flatzinc.cli.run`, so the name stays."""

from lcg.cli.main import run

__all__ = ["run"]
