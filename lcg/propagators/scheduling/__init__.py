"""Scheduling and packing."""
