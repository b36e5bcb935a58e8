"""The error for input that the user must mend."""


class BenchError(Exception):
    """Shown as one line, without a traceback."""
