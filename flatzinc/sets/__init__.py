"""Set variables, as a Boolean for each value that a set may hold."""
