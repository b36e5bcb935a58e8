"""A model that grows for each of MiniZinc's global constraints."""
