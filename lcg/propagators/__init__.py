"""Constraints: how each one is posted to an engine, propagated and explained."""
