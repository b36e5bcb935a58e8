"""The checks of the global constraints.

A kind with the name N and the module family.M is checked by the function `N(*arguments) -> bool` in M.py.
Its arguments are the constraint's, with each variable replaced by its value.
"""
