"""The frontend's own error."""

from lcg.errors import ModelError


class GrammarError(ModelError):
    """The text breaks the grammar at the token `start:end`, in the item that begins at `item_start`."""

    def __init__(self, line: int, item_start: int, start: int, end: int) -> None:
        super().__init__("syntax error", line)
        self.item_start = item_start
        self.start = start
        self.end = end
