"""The modelling language: expressions, global constraints, and the reading of their arguments."""
