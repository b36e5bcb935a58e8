import itertools

import pytest

import lcg


class NoAttack(lcg.Propagator):
    def __init__(self, x, y, distance):
        super().__init__(x, y)
        self.distance = distance

    def check(self, values):
        return abs(values[0] - values[1]) not in (0, self.distance)

    def propagate(self, domains):
        for x, y in (self.variables, self.variables[::-1]):
            if domains.is_fixed(x):
                self.remove_attacked(domains, x, y, domains.lower(x))

    def remove_attacked(self, domains, x, y, value):
        for attacked in (value - self.distance, value, value + self.distance):
            domains.infer(y != attacked, because=[x == value])


class OnlyChecks(NoAttack):
    def propagate(self, domains):
        pass


class ForgetsItsReason(NoAttack):
    def remove_attacked(self, domains, x, y, value):
        domains.infer(y != value, because=[])


class Lies(NoAttack):
    def remove_attacked(self, domains, x, y, value):
        domains.infer(y != value, because=[x != value])


class FailsTooSoon(NoAttack):
    def remove_attacked(self, domains, x, y, value):
        domains.fail(because=[x == value])


class Stumbles(NoAttack):
    """Raises in one call, which is after some of its inferences."""

    calls = itertools.count()
    fatal, error = -1, None

    def propagate(self, domains):
        super().propagate(domains)
        if next(Stumbles.calls) == Stumbles.fatal:
            raise Stumbles.error


def queens(kind, size=6):
    model = lcg.Model()
    xs = model.int_vars(size, 0, size - 1, "q")
    model.add(kind(xs[i], xs[j], j - i) for i, j in itertools.combinations(range(size), 2))
    return model, xs


@pytest.mark.parametrize("kind", [NoAttack, OnlyChecks])
@pytest.mark.parametrize("debug", [False, True])
def test_all_solutions_are_found(kind, debug):
    model, xs = queens(kind, 7)
    assert len({tuple(solution[xs]) for solution in model.solutions(debug=debug)}) == 40


def test_with_threads_and_an_objective():
    model, xs = queens(NoAttack, 8)
    weights = [3, 1, 4, 1, 5, 9, 2, 6]
    best = min(solution[xs @ weights] for solution in model.solutions())
    model.minimize(xs @ weights)
    assert model.solve(threads=2).objective == best


@pytest.mark.parametrize(
    ("kind", "debug", "complaint"),
    [
        (ForgetsItsReason, True, r"ForgetsItsReason inferred `q\[\d\] != \d` from \[\], but allows q\["),
        (FailsTooSoon, True, "FailsTooSoon inferred a conflict"),
        (Lies, False, r"Lies gave the reason `q\[\d\] != \d`, which is not true"),
    ],
)
def test_a_bad_explanation_is_caught(kind, debug, complaint):
    with pytest.raises(lcg.ExplanationError, match=complaint):
        queens(kind)[0].solve(debug=debug)


def test_a_bad_explanation_is_caught_in_wide_domains():
    model = lcg.Model()
    x, y = model.int_vars(2, 0, 10**9)
    model.add(FailsTooSoon(x, y, 1))
    with pytest.raises(lcg.ExplanationError, match="but allows"):
        model.solve(debug=True)


@pytest.mark.parametrize("solver_of", [lambda model: model, lcg.Solver], ids=["model", "solver"])
@pytest.mark.parametrize("fatal", [0, 14, 15, 40, 77, 130, 200])
def test_an_exception_comes_out_and_leaves_the_solver_usable(solver_of, fatal):
    model, xs = queens(Stumbles)
    solver = solver_of(model)
    Stumbles.calls, Stumbles.fatal, Stumbles.error = itertools.count(), fatal, KeyError("mine")
    with pytest.raises(KeyError) as caught:
        list(solver.solutions())
    assert caught.value is Stumbles.error
    assert len({tuple(solution[xs]) for solution in solver.solutions()}) == 4


@pytest.mark.parametrize(
    ("action", "error", "cause"),
    [
        (lambda domains, x, y, other: domains.infer(x < y, because=[]), TypeError, "is no atom"),
        (lambda domains, x, y, other: domains.lower(other), lcg.ModelError, "not among the variables"),
    ],
)
def test_misuse_inside_a_propagator(action, error, cause):
    class Confused(NoAttack):
        def propagate(self, domains):
            action(domains, *self.variables, other)

    model = lcg.Model()
    x, y, other = model.int_vars(3, 0, 3)
    model.add(Confused(x, y, 1))
    with pytest.raises(error, match=cause):
        model.solve()
