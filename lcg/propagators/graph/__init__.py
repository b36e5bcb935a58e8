"""Constraints on graphs."""
