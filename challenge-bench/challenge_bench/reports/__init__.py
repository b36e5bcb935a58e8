"""Verdicts on the answers, scores, tables and plots."""
