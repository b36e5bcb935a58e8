import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from lcg import tuning

SOURCE = Path(tuning.__file__).parent


def test_each_default_lies_in_its_range():
    assert [name for name, row in tuning.TABLE.items() if not row.least <= row.default <= row.greatest] == []


def test_the_table_has_just_the_constants_that_are_used():
    files = [path for path in SOURCE.rglob("*.py*") if path.suffix in (".py", ".pyx")]
    used = {name for path in files for name in re.findall(r"\btuning\.([A-Z_]+)", path.read_text("utf-8"))}
    assert used == set(tuning.TABLE)


def test_an_override_is_checked_and_undone():
    with tuning.override(FIRST_ROUND=200):
        assert tuning.FIRST_ROUND == 200
    assert tuning.TABLE["FIRST_ROUND"].default == tuning.FIRST_ROUND
    with pytest.raises(ValueError, match="must lie between"), tuning.override(FIRST_ROUND=1):
        pass
    with pytest.raises(ValueError, match="no tuned constant `FIRST`"), tuning.override(FIRST=1):
        pass


def test_the_environment_overrides():
    program = "from lcg import tuning; print(tuning.FIRST_ROUND, tuning.ROUND_GROWTH)"
    environment = os.environ | {"PYLCG_TUNING": "FIRST_ROUND=2e6,ROUND_GROWTH=1.5"}
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=SOURCE.parent, env=environment)
    assert printed == b"2000000 1.5\n"
