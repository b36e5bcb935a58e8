"""Solvers, their runs and the file that keeps their answers."""
