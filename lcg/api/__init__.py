"""The classes through which Python programs build and solve models. `lcg` exports what is public."""
