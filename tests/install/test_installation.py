"""Each way to install goes into a clean environment outside the checkout. `make test` lends its caches."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

pytestmark = pytest.mark.installation


def run(*command, cwd, **variables):
    inherited = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "DIST_EXTRA_CONFIG")}
    result = subprocess.run(command, cwd=cwd, env=inherited | variables, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-3000:] + result.stderr[-3000:]
    return result.stdout


@pytest.fixture
def repository(tmp_path):
    """The checkout as it stands, without what git ignores."""
    folder = tmp_path / "repository"
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split(
        "\0"
    ):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    run("git", "init", "--quiet", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run(
        "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "All", cwd=folder
    )
    return folder


@pytest.mark.parametrize("form", ["sdist", "git"])
def test_install_register_and_solve(form, repository, tmp_path):
    """Only the sdist is made in isolation, since an isolated compilation would miss the caches."""
    source = f"git+{repository.as_uri()}"
    if form == "sdist":
        run(sys.executable, "-m", "build", "--sdist", "--outdir", "made", cwd=repository)
        (source,) = (repository / "made").iterdir()
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", source, cwd=tmp_path)
    (wheel,) = tmp_path.glob("*.whl")
    home, scripts = tmp_path / "home of Zoë", tmp_path / "environment" / "bin"
    home.mkdir()
    run(sys.executable, "-m", "venv", "--without-pip", scripts.parent, cwd=home)
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        scripts / "python",
        "install",
        "--no-compile",
        wheel,
        cwd=home,
    )
    shutil.copy(repository / "examples" / "job_shop.mzn", home)
    shutil.rmtree(repository)

    user = {"cwd": home, "HOME": str(home), "MZN_SOLVER_PATH": ""}
    run(scripts / "fzn-pylcg", "--register", **user)
    printed = run("minizinc", "--solver", "pylcg", "-f", "-s", "job_shop.mzn", **user)
    assert "objective=17\n" in printed and "==========\n" in printed
    run(scripts / "python", ROOT / "tests" / "install" / "check_installed.py", **user)
