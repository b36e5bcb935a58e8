"""Float variables that integers determine, turned into integer variables without any rounding."""
