#!/usr/bin/env python3
"""Times a contest, an edit and a package's check against the usual tools: see docs/performance.md."""

from __future__ import annotations

import argparse
import json
import resource
import shutil
import statistics
from collections.abc import Callable
from pathlib import Path

import contest_programs
import peers
from harness import ROOT, Bench, Command, bench, report

GXX = ["g++", "-O2", "-std=gnu++20"]
# Builds and tests one contestant's directory. The first argument is the directory of tests.
LOOP = """
tests=$1; shift
for folder; do
    {build} || exit 1
    for input in "$tests"/*.in; do {run} <"$input" | cmp - "${{input%.in}}.ans" || exit 1; done
done
"""


def empty_cache(work: Bench) -> None:
    shutil.rmtree(work.folder / "cache", ignore_errors=True)


def write_tests(work: Bench) -> Path:
    return contest_programs.write_tests(work, "distinct-tests", [1000] * 10)


def report_ratio(what: str, ours: float, theirs: float, target: float) -> None:
    figure = f"{ours:.2f} ÷ {theirs:.2f} s = {ours / theirs:.2f}"
    report(f"{what} (at most {target})", figure, ours <= target * theirs)


def contest_and_loop(work: Bench, sources: list[Path], build: str, run: str) -> tuple[float, float]:
    """The seconds of a contest from an empty cache, and of a shell loop.

    Half of the loop comes before the contest and half after, so that a drift falls on both alike.
    """
    tests, folders = write_tests(work), [source.parent for source in sources]
    loop: Command = ["sh", "-c", LOOP.format(build=build, run=run), "sh", tests]
    options = ["--any-name", "--jobs", "1", "--out", "report"]
    half = len(folders) // 2
    empty_cache(work)
    before = work.seconds([*loop, *folders[:half]])
    ours = work.seconds([work.judge, "contest", folders[0].parent, "--problem", tests, *options])
    after = work.seconds([*loop, *folders[half:]])
    rows = json.loads((work.folder / "report/scoreboard.json").read_text())["rows"]
    verdicts = [cell["verdict"] for row in rows for cell in row["problems"].values()]
    if verdicts != ["AC"] * len(sources):
        raise SystemExit(f"the judge did not accept every program: {verdicts}")
    return ours, before + after


def cpp_contest(work: Bench, _arguments: argparse.Namespace) -> None:
    print("30 distinct C++ programs with bits/stdc++.h, 10 tests each, one job")
    sources = [work.write(f"cpp/c{n}/main.cpp", contest_programs.cpp(n)) for n in range(30)]
    build = " ".join([*GXX, '-o built "$folder/main.cpp"'])
    report_ratio("judge ÷ g++ and cmp", *contest_and_loop(work, sources, build, "./built"), 0.4)


def java_contest(work: Bench, _arguments: argparse.Namespace) -> None:
    print("8 distinct Java programs, 10 tests each, one job")
    sources = [work.write(f"java/c{n}/Main.java", contest_programs.java(n)) for n in range(8)]
    commands = 'javac -d classes "$folder/Main.java"', "java -cp classes Main"
    work.seconds(["javac", "-d", "classes", sources[0]])  # Reads the JDK from the disk.
    report_ratio("judge ÷ javac, java and cmp", *contest_and_loop(work, sources, *commands), 0.85)


def edit(work: Bench, _arguments: argparse.Namespace) -> None:
    print("One C++ file with bits/stdc++.h, edited and judged again")
    tests, ours, theirs = write_tests(work), [], []
    empty_cache(work)
    for number in range(8):
        source = work.write("edited.cpp", contest_programs.cpp(number))
        theirs.append(work.seconds([*GXX, "-o", "built", source]))
        ours.append(work.seconds([work.judge, "run", tests, source]))
    report("the first run ÷ g++", f"{ours[0] / theirs[0]:.2f}")
    report("the second, which precompiles the header, ÷ g++", f"{ours[1] / theirs[1]:.2f}")
    later = statistics.median(ours[2:]), statistics.median(theirs[2:])
    report_ratio("each later one ÷ g++", *later, 0.35)


def verify(work: Bench, arguments: argparse.Namespace) -> None:
    package = arguments.package or contest_programs.write_package(work)
    print(f"The package {package.name}, two jobs")
    empty_cache(work)
    ours = work.seconds([work.judge, "verify", package, "--jobs", "2"])
    if arguments.no_peers:
        report("judge verify", f"{ours:.2f} s")
        return
    peers.install(work)
    peer = peers.VENV / "bin/verifyproblem"
    theirs = work.seconds([peer, package, "-p", "data", "submissions", "-j", "2"])
    report_ratio("judge verify ÷ verifyproblem", ours, theirs, 0.5)


def watching(work: Bench, _arguments: argparse.Namespace) -> None:
    print("Two processes that hold 150 MiB")

    def children_seconds() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    program = work.compile(ROOT / "benches/programs/hold.c")
    tests = work.write("hold-tests/1.in", "\n").parent
    work.write("hold-tests/1.ans", "")
    shares = []
    for _ in range(3):
        before = children_seconds()
        work.seconds([work.judge, "run", tests, program, "--time-limit", "20", "--json"])
        everything = children_seconds() - before
        theirs = json.loads(work.output())["tests"][0]["cpu_ms"] / 1000
        if everything < theirs:
            raise SystemExit("the judge's processes are missing from the kernel's account")
        shares.append(everything / theirs - 1)
    share = statistics.median(shares)
    report("the judge's own CPU ÷ theirs (at most 3%)", f"{share:.1%}", share <= 0.03)


PARTS: dict[str, Callable[[Bench, argparse.Namespace], None]] = {
    part.__name__: part for part in [cpp_contest, java_contest, edit, verify, watching]
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append", help="run just this part")
    parser.add_argument("--no-peers", action="store_true", help="leave problemtools out")
    parser.add_argument(
        "--package",
        type=lambda path: Path(path).resolve(),
        help="verify this Kattis package in place of the benchmark's own",
    )
    arguments = parser.parse_args()
    with bench() as work:
        for name in arguments.only or PARTS:
            PARTS[name](work, arguments)


if __name__ == "__main__":
    main()
