"""Linear and Boolean constraints."""
