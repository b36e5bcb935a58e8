"""The problem as plain data, and the check of a solution against it."""
