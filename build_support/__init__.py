"""How setup.py turns the .pyx files into extension modules, without repeating work for each of them."""
