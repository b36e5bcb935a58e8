"""Reasoning over all the integers, for variables that have no bounds or very wide ones.

An engine takes ±VALUE_LIMIT for a bound like any other. Nothing here does: each conclusion holds however
large the values may be. lcg/portfolio/widening/ puts these parts to work.
"""
