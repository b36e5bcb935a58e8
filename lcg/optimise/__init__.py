"""The methods that improve a solution or a bound, written above `Engine.solve(assumptions, budget)`."""
