"""The linear relaxation. Floats choose multipliers and branches; every inference is an exact sum of rows."""
