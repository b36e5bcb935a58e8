"""One large constraint is given up as soon as the stop is due."""

import pytest

from lcg.engine.engine import Engine
from lcg.errors import Stopped
from lcg.loading.loader import Loader
from lcg.model.basics.stop import Stop
from lcg.model.model import Model

SIZE = 100
ARGUMENTS = {
    "global_cardinality": lambda xs: (xs[SIZE // 2 :], range(SIZE // 2), xs[: SIZE // 2]),
    "count": lambda xs: (xs[2:], xs[0], xs[1]),
    "among": lambda xs: (xs[1:], range(0, SIZE, 2), xs[0]),
    "nvalue": lambda xs: (xs[1:], xs[0]),
}


@pytest.mark.parametrize("kind", ARGUMENTS)
def test_a_counting_constraint_is_not_encoded_after_the_stop(kind):
    model = Model()
    model.add(kind, *ARGUMENTS[kind]([model.add_variable(0, SIZE // 2) for _ in range(SIZE)]))
    engine = Engine(0, Stop(0))
    with pytest.raises(Stopped):
        Loader(model, engine)
    assert engine.statistics()["boolVariables"] < SIZE // 2
