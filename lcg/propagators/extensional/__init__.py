"""Tables, automata and array lookups."""
