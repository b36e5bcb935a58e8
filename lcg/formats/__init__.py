"""The files of the pseudo-Boolean, MaxSAT and SAT competitions, and what all input has in common."""
