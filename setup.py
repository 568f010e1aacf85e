"""Builds the rankrm command into the Python package. pyproject.toml has everything else."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # Before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parent

NO_GO = "rankrm is built with Go 1.26, which was not found. Install it from https://go.dev/dl/, and try again."
NO_FLINT = """rankrm needs a C compiler, and FLINT 3 (or FLINT 2.9 and Antic) with its headers and GMP's:
  Debian 13, Ubuntu 24.04   apt-get install gcc libc6-dev libflint-dev
  Debian 12                 apt-get install gcc libc6-dev libflint-dev libantic-dev
  Fedora                    dnf install gcc flint-devel
  Arch                      pacman -S gcc flint
  macOS                     brew install flint
Install them, and try again. A small program that uses FLINT failed with:"""


def go(*arguments: str) -> str | None:
    """Run the go command, and return what it printed if it failed."""
    done = subprocess.run(
        ["sh", "scripts/with-flint.sh", os.environ.get("GO", "go"), *arguments],
        cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    return done.stdout.strip() if done.returncode else None


def build_command(path: Path) -> None:
    """Build the command, or stop with one message that says what is missing."""
    if not shutil.which(os.environ.get("GO", "go")):
        raise SystemExit(f"error: {NO_GO}")
    # A module that cannot be fetched, or a Go that is too old, is not FLINT's fault.
    if fault := go("list", "-deps", "./cmd/rankrm", "./scripts/probe"):
        raise SystemExit(f"error: Go cannot load rankrm's packages:\n{fault}")
    if fault := go("run", "./scripts/probe"):
        raise SystemExit(f"error: {NO_FLINT}\n" + "\n".join(fault.splitlines()[:4]))
    if fault := go("build", "-buildvcs=false", "-ldflags=-s -w", "-o", str(path), "./cmd/rankrm"):
        raise SystemExit(f"error: the rankrm command does not build:\n{fault}")


class BuildPackage(build_py):
    """Copies the Python files, and puts the command beside them."""

    def run(self) -> None:
        super().run()
        top = ROOT / "python" if getattr(self, "editable_mode", False) else Path(self.build_lib).resolve()
        build_command(top / "rankrm" / "bin" / "rankrm")


class Native(Distribution):
    """A package with machine code in it."""

    def has_ext_modules(self) -> bool:
        return True


class Wheel(bdist_wheel):
    """A wheel for one platform, and for every Python: the machine code is not linked to the interpreter."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(distclass=Native, cmdclass={"build_py": BuildPackage, "bdist_wheel": Wheel})
