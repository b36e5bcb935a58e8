"""Catches bounds that creep round a cycle, as they do under x < y < x, and takes all their steps at once.

The loop runs the detector when one round of propagation grows long. It asks the propagators for the linear
rules behind the bounds that keep moving, and has two arguments that end in a conflict or in a bound's leap:

- Elimination adds up the rules along the cycle, as Gauss would, until a bound depends on itself.
- Shifting serves rules such as "at least the least of these", which element and maximum have and which cannot
  be added up. If a set of bounds raises itself by rules that hold at any height, it would rise for ever.
"""
