"""Generated models that show how a solver's costs grow."""
