"""Cutting planes for the LP."""
