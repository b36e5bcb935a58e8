"""Reads FlatZinc and its JSON form, and formats solutions. Its Python names are private."""
