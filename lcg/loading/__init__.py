"""From a Model to an Engine."""
