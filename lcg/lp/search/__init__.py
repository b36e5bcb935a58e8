"""How the LP takes part in search."""
