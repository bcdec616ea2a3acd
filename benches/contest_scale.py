#!/usr/bin/env python3
"""Measures how `judge contest` grows with the work, and what its cache saves.

    cargo build --release && benches/contest_scale.py

Judges three generated contests, each first from an empty cache and then again: a small
one, one with ten times its contestants, and a large one. Every submission is a distinct
C program, and one in five is wrong. Exits with 1 if a target is missed. Needs gcc.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

GROWTH = 10
GROWTH_NOISE = 1.2
CACHED_SHARE = 1 / 20
NUMBERS_PER_TEST = 1000
MIB = 1 << 20

SOLUTION = """\
/* contestant {contestant} */
#include <stdio.h>
int main(void) {{
    long long sum = {error}, number;
    while (scanf("%lld", &number) == 1) sum += number;
    printf("%lld\\n", sum * {factor});
}}
"""


@dataclass(frozen=True)
class Shape:
    contestants: int
    problems: int
    tests: int


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_mib: float


@dataclass(frozen=True)
class Measurement:
    first: Cost
    cached: Cost


def is_wrong(contestant: int, problem: int) -> bool:
    return (contestant + problem) % 5 == 0


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def write_contest(root: Path, shape: Shape) -> None:
    """Problem N asks for N times the sum of its input."""
    dice = random.Random(1)
    write(root / "judge.toml", "")
    for problem in range(1, shape.problems + 1):
        for test in range(shape.tests):
            numbers = [dice.randrange(10**9) for _ in range(NUMBERS_PER_TEST)]
            stem = root / f"problems/p{problem}/{test}"
            write(stem.with_suffix(".in"), " ".join(map(str, numbers)) + "\n")
            write(stem.with_suffix(".ans"), f"{sum(numbers) * problem}\n")
        for contestant in range(shape.contestants):
            error = int(is_wrong(contestant, problem))
            code = SOLUTION.format(contestant=contestant, error=error, factor=problem)
            write(root / f"submissions/c{contestant}/p{problem}.c", code)


def peak_mib(pid: int) -> float:
    """The judge's own. What `wait4` reports would be a compiler's."""
    for line in Path(f"/proc/{pid}/status").read_text().splitlines():
        if line.startswith("VmHWM:"):
            return int(line.split()[1]) / 1024
    return 0.0


def judge_contest(judge: Path, root: Path) -> Cost:
    command = [str(judge), "contest", "submissions", "--out", "report"]
    environment = {**os.environ, "JUDGE_CACHE_DIR": str(root / "cache")}
    start, peak = time.perf_counter(), 0.0
    with subprocess.Popen(
        command, cwd=root, env=environment, stdout=subprocess.DEVNULL
    ) as process:
        while process.poll() is None:
            peak = max(peak, peak_mib(process.pid))
            # Often at first, so that a short run is timed closely.
            time.sleep(min(0.02, 0.001 + (time.perf_counter() - start) / 200))
    if process.returncode != 0:
        sys.exit(f"judge contest exited with {process.returncode}")
    return Cost(time.perf_counter() - start, peak)


def check_verdicts(root: Path, shape: Shape) -> None:
    rows = json.loads((root / "report/scoreboard.json").read_text())["rows"]
    found = {
        (row["contestant"], problem): cell["verdict"]
        for row in rows
        for problem, cell in row["problems"].items()
    }
    expected = {
        (f"c{contestant}", f"p{problem}"): "WA"
        if is_wrong(contestant, problem)
        else "AC"
        for contestant in range(shape.contestants)
        for problem in range(1, shape.problems + 1)
    }
    if found != expected:
        sys.exit("the scoreboard has a wrong or missing verdict")


def measure(judge: Path, shape: Shape) -> Measurement:
    with tempfile.TemporaryDirectory(prefix="contest-scale-") as folder:
        root = Path(folder)
        write_contest(root, shape)
        first = judge_contest(judge, root)
        check_verdicts(root, shape)
        cached = judge_contest(judge, root)
        check_verdicts(root, shape)
        page_mib = (root / "report/index.html").stat().st_size / MIB
    print(
        f"| {shape.contestants} x {shape.problems} "
        f"| {first.seconds:.2f} s | {first.peak_mib:.1f} MiB "
        f"| {cached.seconds:.3f} s | {cached.peak_mib:.1f} MiB "
        f"| 1/{first.seconds / cached.seconds:.0f} | {page_mib:.2f} MiB |",
        flush=True,
    )
    return Measurement(first, cached)


def meets(name: str, value: float, target: float) -> bool:
    outcome = "met" if value <= target else "MISSED"
    print(f"{name}: {value:.3g} (target: at most {target:.3g}): {outcome}")
    return value <= target


def parse_arguments() -> argparse.Namespace:
    release = Path(__file__).resolve().parent.parent / "target/release/judge"
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--judge", type=Path, default=release, help="the binary")
    parser.add_argument(
        "--small", type=int, default=6, help="the small contest's contestants"
    )
    parser.add_argument(
        "--large", type=int, default=300, help="the large contest's contestants"
    )
    parser.add_argument("--problems", type=int, default=15)
    parser.add_argument("--tests", type=int, default=10, help="for each problem")
    arguments = parser.parse_args()
    if not arguments.judge.is_file():
        parser.error(f"there is no {arguments.judge}; run `cargo build --release`")
    if min(arguments.small, arguments.large, arguments.problems, arguments.tests) < 1:
        parser.error("every count must be at least 1")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    print(
        "| Contestants x problems | First run | Memory | Cached | Memory | Share | index.html |"
    )
    print("|---|---|---|---|---|---|---|")
    runs = [
        measure(
            arguments.judge.resolve(), Shape(count, arguments.problems, arguments.tests)
        )
        for count in (arguments.small, arguments.small * GROWTH, arguments.large)
    ]
    small, tenfold = runs[0].first, runs[1].first
    worst_share = max(run.cached.seconds / run.first.seconds for run in runs)
    print()
    targets = [
        meets(
            "Time for ten times the work",
            tenfold.seconds / small.seconds,
            GROWTH * GROWTH_NOISE,
        ),
        meets(
            "Memory for ten times the work", tenfold.peak_mib / small.peak_mib, GROWTH
        ),
        meets("A cached run's largest share of the first", worst_share, CACHED_SHARE),
    ]
    return 0 if all(targets) else 1


if __name__ == "__main__":
    sys.exit(main())
