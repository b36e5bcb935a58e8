"""Local search on a model that is a job shop, perhaps a flexible one. The engine judges what it finds."""
