#!/usr/bin/env python3
"""Compares the mtsp reference with LKH on towns with one route, and times the largest input.

Needs `pip install elkai`. Exits with 1 if the reference is on average more than 0.3% behind on any row.
"""

import argparse
import math
import random
import resource
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import elkai  # type: ignore[import-untyped, import-not-found, unused-ignore]
from harness import release_binary

Point = tuple[int, int]
Kind = Callable[[random.Random, int], Iterator[Point]]

EDGE = 1000
SIZES = (32, 128, 256)
GOAL_PERCENT = 0.3
# LKH takes whole distances. In hundredths, rounding hardly matters and nothing overflows.
LKH_SCALE = 100


class Town(NamedTuple):
    houses: list[Point]
    routes: int


def uniform(rng: random.Random, _size: int) -> Iterator[Point]:
    while True:
        yield rng.randint(-EDGE, EDGE), rng.randint(-EDGE, EDGE)


def clustered(rng: random.Random, size: int) -> Iterator[Point]:
    centres = distinct(uniform(rng, size), rng.randint(2, 16))
    while True:
        x, y = rng.choice(centres)
        yield round(rng.gauss(x, 50)), round(rng.gauss(y, 50))


def grid(rng: random.Random, size: int) -> Iterator[Point]:
    """A square grid with half as many points again as there are houses."""
    side = math.isqrt(size * 3 // 2) + 1
    while True:
        yield 50 * rng.randrange(side), 50 * rng.randrange(side)


KINDS: dict[str, Kind] = {"uniform": uniform, "clustered": clustered, "grid": grid}


def distinct(points: Iterator[Point], count: int) -> list[Point]:
    """The first `count` different points that lie on the map."""
    chosen: dict[Point, None] = {}
    while len(chosen) < count:
        point = next(points)
        if max(map(abs, point)) <= EDGE:
            chosen[point] = None
    return list(chosen)


def length(houses: Sequence[Point], tour: Sequence[int]) -> float:
    if sorted(tour) != list(range(len(houses))):
        sys.exit(f"a tour does not visit each of {len(houses)} houses once: {tour}")
    return sum(math.dist(houses[tour[at - 1]], houses[house]) for at, house in enumerate(tour))


def solve(judge: str, towns: Sequence[Town]) -> list[str]:
    """The lines that the reference prints."""
    lines = [str(len(towns))]
    for houses, routes in towns:
        lines.append(f"{len(houses)} {routes}")
        lines.extend(f"{x} {y}" for x, y in houses)
    text = "\n".join(lines) + "\n"
    return subprocess.check_output([judge, "solve", "mtsp"], input=text, text=True).splitlines()


def lkh_tour(houses: Sequence[Point], runs: int) -> list[int]:
    matrix = [[round(math.dist(a, b) * LKH_SCALE) for b in houses] for a in houses]
    closed_tour: list[int] = elkai.DistanceMatrix(matrix).solve_tsp(runs=runs)
    return closed_tour[:-1]


def gaps(judge: str, towns: Sequence[Town], runs: int) -> list[float]:
    """How much longer than LKH's each of the reference's tours is, in per cent."""
    route_lines = solve(judge, towns)[1::2]
    tours = ([int(word) - 1 for word in line.split()[1:]] for line in route_lines)
    return [
        100 * (length(houses, tour) / length(houses, lkh_tour(houses, runs)) - 1)
        for (houses, _), tour in zip(towns, tours, strict=True)
    ]


def compare(judge: str, count: int, runs: int) -> float:
    """Prints a row for each kind and size of town, and returns the largest mean gap."""
    print("| Towns | n | Mean gap | Worst gap | As short as LKH |\n|---|--:|--:|--:|--:|")
    means = []
    for name, kind in KINDS.items():
        for size in SIZES:
            rng = random.Random(f"{name} {size}")
            towns = [Town(distinct(kind(rng, size), size), 1) for _ in range(count)]
            row = gaps(judge, towns, runs)
            means.append(statistics.mean(row))
            ties = sum(gap < 1e-6 for gap in row)
            cells = (
                name,
                size,
                f"{means[-1]:z.3f}%",
                f"{max(row):z.2f}%",
                f"{ties} of {count}",
            )
            print("|", " | ".join(map(str, cells)), "|", flush=True)
    return max(means)


def seconds_on_largest_input(judge: str) -> float:
    rng = random.Random("largest")
    towns = [Town(distinct(uniform(rng, 256), 256), rng.randint(1, 16)) for _ in range(1000)]
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    solve(judge, towns)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--towns", type=int, default=12, help="towns for each row, 1 to 1000")
    parser.add_argument("--runs", type=int, default=1, help="LKH keeps the best of so many runs")
    arguments = parser.parse_args()
    if not 1 <= arguments.towns <= 1000 or arguments.runs < 1:
        parser.error("--towns must be from 1 to 1000, and --runs at least 1")

    judge = str(release_binary())
    largest_mean = compare(judge, arguments.towns, arguments.runs)
    seconds = seconds_on_largest_input(judge)
    print(f"\n1000 towns of 256 houses: {seconds:.1f} s of CPU")
    return int(largest_mean > GOAL_PERCENT)


if __name__ == "__main__":
    sys.exit(main())
