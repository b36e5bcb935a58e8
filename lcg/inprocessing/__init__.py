"""What simplifies a running engine."""
