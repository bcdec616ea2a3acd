#!/usr/bin/env python3
"""Measures how `judge contest` grows with the work, and what its cache saves."""

from __future__ import annotations

import argparse
import json
import os
import random
import shutil
import time

from harness import ROOT, Bench, Command, bench, peaks, report

PROBLEMS = range(1, 16)
TESTS = 10
NUMBERS_PER_TEST = 1000

# Every submission is a distinct program, so that each is built and judged.
SOLUTION = """\
/* contestant {contestant} */
#include <stdio.h>
int main(void) {{
    long long sum = {error}, number;
    while (scanf("%lld", &number) == 1) sum += number;
    printf("%lld\\n", sum * {factor});
}}
"""


def is_wrong(contestant: int, problem: int) -> bool:
    return (contestant + problem) % 5 == 0


def write_problems(work: Bench) -> None:
    """Problem N asks for N times the sum of its input."""
    rng = random.Random(1)
    work.write("judge.toml", "")
    for problem in PROBLEMS:
        for test in range(TESTS):
            numbers = [rng.randrange(10**9) for _ in range(NUMBERS_PER_TEST)]
            work.write(f"problems/p{problem}/{test}.in", " ".join(map(str, numbers)) + "\n")
            work.write(f"problems/p{problem}/{test}.ans", f"{sum(numbers) * problem}\n")


def check_verdicts(work: Bench, expected: dict[tuple[str, str], str]) -> None:
    rows = json.loads((work.folder / "report/scoreboard.json").read_text())["rows"]
    found = {
        (row["contestant"], problem): cell["verdict"]
        for row in rows
        for problem, cell in row["problems"].items()
    }
    if found != expected:
        raise SystemExit("the scoreboard has a wrong or missing verdict")


def cold_and_cached(work: Bench, command: Command) -> tuple[float, float]:
    """Reports both runs, and gives the first one's seconds and MiB."""
    shutil.rmtree(work.folder / "cache", ignore_errors=True)
    started = time.perf_counter()
    held = peaks(work, command, pause=0.02).mib
    cold = time.perf_counter() - started
    cached = work.race({"cached": command}, 3)["cached"]
    report("from an empty cache", f"{cold:.1f} s, {held:.0f} MiB")
    figure = f"{cached:.3f} s, 1/{cold / cached:.0f}"
    report("again, unchanged (under 1/20)", figure, cold > 20 * cached)
    return cold, held


def generated(work: Bench, contestants: int) -> tuple[float, float]:
    print(f"{contestants} contestants × {len(PROBLEMS)} problems")
    expected = {}
    for contestant in range(contestants):
        for problem in PROBLEMS:
            wrong = is_wrong(contestant, problem)
            code = SOLUTION.format(contestant=contestant, error=int(wrong), factor=problem)
            work.write(f"class{contestants}/c{contestant}/p{problem}.c", code)
            expected[f"c{contestant}", f"p{problem}"] = "WA" if wrong else "AC"
    cost = cold_and_cached(work, [work.judge, "contest", f"class{contestants}", "--out", "report"])
    check_verdicts(work, expected)
    return cost


def page_opening(work: Bench) -> None:
    browser: list[str] = ["chromium", "--headless", "--disable-background-networking", "--dump-dom"]
    browser += [f"--user-data-dir={work.folder / 'browser'}"]
    browser += ["--no-sandbox"] if os.geteuid() == 0 else []
    pages = {"empty": work.write("empty.html", ""), "index": work.folder / "report/index.html"}
    times = work.race({name: [*browser, page.as_uri()] for name, page in pages.items()}, 5)
    figure = (
        f"{times['index'] - times['empty']:.2f} s, {pages['index'].stat().st_size / 1e6:.1f} MB"
    )
    report("index.html in Chromium, beyond an empty page", figure)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--large", type=int, default=300, help="the largest contest's contestants")
    large = parser.parse_args().large
    with bench() as work:
        print("examples/submissions")
        cold_and_cached(work, [work.judge, "contest", ROOT / "examples/submissions", "--out", "r"])
        write_problems(work)
        small, tenfold = generated(work, 6), generated(work, 60)
        slower, larger = tenfold[0] / small[0], tenfold[1] / small[1]
        figure = f"{slower:.1f}×, {larger:.1f}×"
        report("time and memory for ten times the work", figure, slower <= 11 and larger <= 10)
        generated(work, large)
        if shutil.which("chromium"):
            page_opening(work)


if __name__ == "__main__":
    main()
