"""Products, quotients, extrema and orders."""
