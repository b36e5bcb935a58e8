"""Writes the expressions and constraints of the Python API into a flat Model."""
