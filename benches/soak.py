#!/usr/bin/env python3
"""Judges runs whose right verdicts are known, and counts the wrong ones: see docs/performance.md."""

from __future__ import annotations

import argparse
import json
import random
import shutil
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Any

from harness import ROOT, Bench, bench, report

CONSUME = ROOT / "tests/judge/programs/consume.c"
BATCH = 2000
SOAK_LIMITS = "time = 0.1\nmemory = 24\noutput = 1\nscratch = 1\nprocesses = 20"

# A request to consume.c, its answer, its verdict, and how often it comes.
MIX = [
    ("cpu 0", "ok", "AC", 600),
    ("cpu 0", "no", "WA", 150),
    ("cpu-in-4-children 1", "ok", "AC", 30),
    ("cpu-in-4-threads 1", "ok", "AC", 30),
    ("4-files 0", "ok", "AC", 30),
    ("array 12", "ok", "AC", 20),
    ("crash 0", "ok", "RTE", 80),
    ("40-children 2000", "ok", "RTE", 5),
    ("array 40", "ok", "MLE", 15),
    ("stack 40", "ok", "MLE", 5),
    ("output 3", "ok", "OLE", 20),
    ("file 3", "ok", "OLE", 5),
    ("cpu 2000", "ok", "TLE", 3),
    ("cpu-in-4-children 500", "ok", "TLE", 2),
    ("sleep 20000", "ok", "TLE", 0.1),
]


def judge(work: Bench, limits: str, tests: list[tuple[str, str]], jobs: int) -> list[Any]:
    """The results of consume.c on each request, with its answer."""
    work.write("judge.toml", f"[limits]\n{limits}")
    shutil.rmtree(work.folder / "problem", ignore_errors=True)
    for number, (request, answer) in enumerate(tests):
        work.write(f"problem/{number}.in", request)
        work.write(f"problem/{number}.ans", answer)
    options = ["--all", "--json", "--jobs", str(jobs)]
    work.seconds([work.judge, "run", "problem", CONSUME, *options], [0, 1, 2])
    return list(json.loads(work.output())["tests"])


def survivors(work: Bench) -> int:
    count = 0
    for folder in Path("/proc").glob("[0-9]*/cwd"):
        with suppress(OSError):
            count += folder.readlink().is_relative_to(work.folder)
    return count


def untested_verdicts(work: Bench) -> list[tuple[str, str]]:
    """One run that does not compile and one that has no compiler: each verdict, and the right one."""
    work.write("judge.toml", "[languages.cpp]\nbuild = ['absent++']")
    verdicts = []
    for name, right in [("broken.c", "CE"), ("broken.cpp", "JE")]:
        work.seconds([work.judge, "run", "problem", work.write(name, "}"), "--json"], [1, 2])
        verdicts.append((json.loads(work.output())["verdict"], right))
    return verdicts


def soak(work: Bench, runs: int) -> bool:
    print(f"Soak of {runs} runs on 3 jobs")
    choice = random.Random(1)
    seen: Counter[str] = Counter()
    wrong = left = 0
    for done in range(0, runs, BATCH):
        batch = choice.choices(MIX, [row[3] for row in MIX], k=min(BATCH, runs - done))
        results = judge(work, SOAK_LIMITS, [row[:2] for row in batch], 3)
        for result, (request, _, right, _) in zip(results, batch, strict=True):
            if result["verdict"] != right:
                print(f"  {request} should be {right}: {result}")
        pairs = [(result["verdict"], row[2]) for result, row in zip(results, batch, strict=True)]
        pairs += untested_verdicts(work)
        seen.update(verdict for verdict, _ in pairs)
        wrong += sum(verdict != right for verdict, right in pairs)
        left += survivors(work) + len(list((work.folder / "tmp").iterdir()))
    print("  " + ", ".join(f"{count} {verdict}" for verdict, count in seen.most_common()))
    report("wrong verdicts", str(wrong), wrong == 0)
    report("surviving processes and leftover folders", str(left), left == 0)
    return wrong + left == 0


def margins(work: Bench, repeats: int) -> bool:
    print("At 0.8× and 1.2× of the limits, 0.25 s and 100 MiB")
    # The C library adds 1.5 MiB to what is asked for.
    cases = [("cpu 200", "AC"), ("cpu 300", "TLE"), ("array 79", "AC"), ("array 118", "MLE")]
    all_right = True
    for jobs in [1, 2]:
        for request, verdict in cases:
            limits = f"time = {0.25 if request.startswith('cpu') else 5}\nmemory = 100"
            results = judge(work, limits, [(request, "ok")] * repeats, jobs)
            right = sum(result["verdict"] == verdict for result in results)
            what = f"{request} is {verdict}, --jobs {jobs}"
            report(what, f"{right} of {repeats}", right == repeats)
            all_right &= right == repeats
    return all_right


def overshoot(work: Bench, repeats: int) -> None:
    print("Memory past a limit of 100 MiB when the program is stopped")
    for request in ["array 700", "huge-pages 700", "memory-in-4-children 170"]:
        results = judge(work, "time = 5\nmemory = 100", [(request, "ok")] * repeats, 2)
        excess = sorted(result["memory_kib"] / 1024 - 100 for result in results)
        report(f"{request}: median, most", f"{excess[repeats // 2]:.0f}, {excess[-1]:.0f} MiB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=100_000, help="the length of the soak")
    parser.add_argument("--repeats", type=int, default=100, help="runs on each side of a limit")
    arguments = parser.parse_args()
    with bench() as work:
        sound = soak(work, arguments.runs)
        if arguments.repeats:
            sound &= margins(work, arguments.repeats)
            overshoot(work, arguments.repeats)
    raise SystemExit(0 if sound else 1)


if __name__ == "__main__":
    main()
