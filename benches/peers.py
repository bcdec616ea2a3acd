"""Installs the other judges from PyPI, and gives the commands that make them do our work."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from pathlib import Path

from harness import ROOT, Bench, Command

PACKAGES = ["online-judge-tools==11.5.1", "problemtools==1.20260907", "bapctools==2026.10.0"]
VENV = Path(os.environ.get("PEERS", ROOT / "target/peers"))
UUID = "00000000-0000-4000-8000-000000000000"


def install(bench: Bench) -> None:
    if not (VENV / "bin/bt").exists():
        subprocess.run([sys.executable, "-m", "venv", VENV], check=True)
        # oj imports distutils, which only setuptools still provides.
        subprocess.run([VENV / "bin/pip", "install", "-q", "setuptools", *PACKAGES], check=True)
    # Only oj looks for updates. It has no switch for that, but trusts a recent answer.
    checked = {"time": int(time.time()), "version": "0.0.0"}
    answers = {"online-judge-tools": checked, "online-judge-api-client": checked}
    bench.write("peer-cache/online-judge-tools/pypi.json", json.dumps(answers))


def default_validator() -> Path:
    return next(VENV.glob("lib/*/site-packages/problemtools/support/default_validator"))


def oj(bench: Bench, tests: Path, program: Path) -> Command:
    folder = bench.folder / f"oj-{tests.name}"
    link_tests(tests, folder, ".out")
    return [VENV / "bin/oj", "test", "--directory", folder, "--command", program]


def problemtools(bench: Bench, tests: Path, source: Path) -> Command:
    settings = "name: Bench\nlimits: {output: 1024}\n"
    folder = package(bench, f"legacy{tests.name}", settings, tests, source)
    return [VENV / "bin/verifyproblem", folder, "--parts", "submissions", "--fixed_timelim", "20"]


def bapctools(bench: Bench, tests: Path, source: Path) -> Command:
    limits = "limits: {time_limit: 20, output: 1024}"
    settings = f"problem_format_version: 2025-09\nname: Bench\nuuid: {UUID}\n{limits}\n"
    folder = package(bench, f"current{tests.name}", settings, tests, source)
    bench.write(f"{folder.name}/statement/problem.en.tex", "\\problemname{Bench}\n")
    options = ["--no-generate", "--no-bar", "--jobs", "1"]
    return [VENV / "bin/bt", "run", "--problem", folder, *options]


def package(bench: Bench, name: str, settings: str, tests: Path, source: Path) -> Path:
    folder = bench.write(f"{name}/problem.yaml", settings).parent
    bench.write(f"{name}/submissions/accepted/{source.name}", source.read_text())
    link_tests(tests, folder / "data/secret", ".ans")
    return folder


def link_tests(tests: Path, folder: Path, answer_suffix: str) -> None:
    folder.mkdir(parents=True)
    for test in tests.glob("*.in"):
        (folder / test.name).hardlink_to(test)
        (folder / test.name).with_suffix(answer_suffix).hardlink_to(test.with_suffix(".ans"))
