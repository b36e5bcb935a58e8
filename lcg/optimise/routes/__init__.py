"""Local search on a model that is a tour or a set of vehicle routes. The engine judges what it finds."""
