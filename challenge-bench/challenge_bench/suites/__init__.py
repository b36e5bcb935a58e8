"""Suites of instances, and the FlatZinc that MiniZinc makes of them."""
