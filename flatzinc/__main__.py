"""`python -m flatzinc`. It also runs by its path, so a checkout needs no installation."""

import os
import sys

if not __package__:
    sys.path[0] = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))

from lcg.cli.main import run

run()
