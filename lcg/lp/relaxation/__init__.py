"""The exact rows of the relaxation, and the certificates that make its answers exact."""
