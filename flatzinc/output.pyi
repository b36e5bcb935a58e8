from lcg.model.model import Solution

class Output:
    def format(self, solution: Solution) -> bytes: ...
