"""all_different, and the constraints that count values."""
