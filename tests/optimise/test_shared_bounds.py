from lcg.optimise.bounds import Incumbent, SharedBounds


def test_a_proof_that_rests_on_a_declined_solution_does_not_count():
    bounds = SharedBounds(lambda solution: False)
    bounds.raise_lower(2, "search")
    bounds.offer(Incumbent(9, None, None, "search"))
    bounds.offer(Incumbent(5, None, None, "cores"))
    bounds.raise_lower(9, "cores")
    bounds.close("cores")
    assert (bounds.best.value, bounds.lower, bounds.is_closed) == (9, 2, False)
