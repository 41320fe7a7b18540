"""The package, installed away from the checkout."""

import os
import subprocess
import sys

import pytest

from support import ROOT, program, riverstock


def install(source, target):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps"]
    subprocess.run([*pip, "--no-build-isolation", "--target", target, source], check=True)
    return {**os.environ, "PYTHONPATH": str(target)}


def test_a_wheel_builds_an_appendix_and_hands_out_the_book(tmp_path):
    hatch = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(hatch, cwd=ROOT, check=True)
    env = install(next(tmp_path.glob("*.whl")), tmp_path / "site")
    built = riverstock("build", "--only", "tomcod", cwd=tmp_path, env=env)
    assert built.returncode == 0, built.stderr
    assert str(tmp_path / "site") in built.stdout
    ledger = (tmp_path / "_build/ledger.csv").read_text(encoding="utf-8").splitlines()
    assert {line.split(",")[1] for line in ledger[1:]} == {"tomcod"}
    assert (tmp_path / "_build/riverstock.pdf").stat().st_size > 50_000

    assert riverstock("init", "mine", cwd=tmp_path, env=env).returncode == 0
    for pattern in ("_*.yml", "notebooks/*.py", "data/*/*", "book/**/*.*"):
        for original in ROOT.glob(pattern):
            copy = tmp_path / "mine" / original.relative_to(ROOT)
            assert copy.read_bytes() == original.read_bytes()


def test_a_git_url_installs_the_book(tmp_path):
    program("git")
    if not (ROOT / ".git").exists():
        pytest.skip("this copy is not a git checkout")
    env = install(f"git+{ROOT.as_uri()}", tmp_path / "site")
    assert riverstock("init", "mine", cwd=tmp_path, env=env).returncode == 0
    assert (tmp_path / "site/riverstock/_book/notebooks/tomcod.py").is_file()
    assert (tmp_path / "mine/data/tomcod/claims.csv").is_file()
