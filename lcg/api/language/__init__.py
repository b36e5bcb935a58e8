"""The modelling language: expressions, global constraints, and their lowering into a Model."""
