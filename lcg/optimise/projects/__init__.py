"""Local search on a model that is a project with shared resources. The engine judges what it finds."""
