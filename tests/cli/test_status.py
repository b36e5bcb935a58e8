from types import SimpleNamespace

import pytest

from lcg.cli.flatzinc_output import print_status


@pytest.mark.parametrize("found", [False, True])
@pytest.mark.parametrize("complete", [False, True])
def test_an_unbounded_run_claims_nothing_else(capfd, found, complete):
    print_status(SimpleNamespace(is_unbounded=True, complete=complete), found=found)
    assert capfd.readouterr().out == "=====UNBOUNDED=====\n"
