"""Why the explanations of a propagator follow from the constraints of the proof."""
