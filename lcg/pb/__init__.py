"""0-1 linear constraints, and conflict analysis by cutting planes."""
