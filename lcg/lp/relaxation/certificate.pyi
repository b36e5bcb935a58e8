class Certificate:
    conflicts: int
    narrowings: int
