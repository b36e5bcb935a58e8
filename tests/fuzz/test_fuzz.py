import pytest
from fuzz import READERS, try_seed


@pytest.mark.parametrize("reader", READERS)
def test_a_short_seeded_run(reader, tmp_path):
    accepted = sum(try_seed(reader, seed, tmp_path) for seed in range(400))
    assert 40 < accepted < 360
