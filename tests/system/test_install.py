"""The package installs from a wheel and from a git URL, and works outside the checkout."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig

import pytest

from tests.support.buildings import HOUSE, ROOT

NOT_SENT = shutil.ignore_patterns("__pycache__", "node_modules")


def run(*command, cwd, **environment):
    clean = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(
        list(map(str, command)), cwd=cwd, env=clean | environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(folder):
    """Built as the image builds it: from no more than the Dockerfile copies."""
    source = folder / "source"
    source.mkdir()
    dockerfile = (ROOT / "infra/Dockerfile").read_text(encoding="utf-8")
    for name in " ".join(re.findall(r"^COPY ([^-].*) \S+$", dockerfile, re.M)).split():
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, source / name, ignore=NOT_SENT)
        else:
            shutil.copy(ROOT / name, source)
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, cwd=source)
    return next(folder.glob("*.whl"))


def git_url(folder):
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        pytest.skip("This is no git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_designs_the_house(tmp_path, source):
    site = tmp_path / "site"
    install = (
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--no-compile",
        "--target",
        site,
    )
    run(sys.executable, *install, source(tmp_path), cwd=tmp_path)
    shutil.copy(HOUSE, tmp_path)
    # With -S the checkout's editable install is not read; the dependencies are put on the path.
    path = os.pathsep.join([str(site), sysconfig.get_path("purelib")])
    command = (
        site / "bin" / "entramado",
        "design",
        "house.json",
        "--report",
        "house.html",
        "--lang",
        "es",
    )
    assert "CUMPLE" in run(sys.executable, "-S", *command, cwd=tmp_path, PYTHONPATH=path)
    assert "<svg" in (tmp_path / "house.html").read_text(encoding="utf-8")
    for name in ("house.json", "template.json", "lab/synthetic-wall-1.csv"):
        assert (site / "entramado_portal" / "examples" / name).exists()
    assert not list(site.rglob("node_modules"))
