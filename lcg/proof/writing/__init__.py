"""The steps of a proof: its text, its names for the engine's facts, and its rules of inference."""
