"""Strategies, written above `Engine.solve(assumptions, budget)`."""
