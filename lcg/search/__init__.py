"""Branching: which decision the engine takes next."""
