"""Solves a model whose variables are unbounded or vast, in boxes that start near zero and widen.

A solution in a box is a solution. That a box holds no further one is only a fact about the box, until it is
shown that there is none outside. If that cannot be shown even for the whole range of values, the result is a
LimitError.
"""
