"""Implicit hitting sets."""
