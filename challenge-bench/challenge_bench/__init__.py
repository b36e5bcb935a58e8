"""Runs solvers side by side on suites of instances, checks their answers and scores them."""
