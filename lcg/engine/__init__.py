"""The learning engine. It knows no constraint by name and no file format."""
