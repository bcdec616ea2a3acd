"""One small problem, and distinct solutions to it, written as contestants write them.

The input is a count and that many numbers. The answer is how many of them differ, and their sum.
"""

from __future__ import annotations

import random
from pathlib import Path

from harness import Bench

CPP = """\
#include <bits/stdc++.h>
using namespace std;
const int attempt = %d;
int main() {
    int n;
    cin >> n;
    vector<long long> v(n);
    for (auto &x : v) cin >> x;
    long long sum = accumulate(v.begin(), v.end(), 0LL);
    %s
    cout << count << " " << sum << "\\n";
}
"""
CPP_COUNTS = [
    "sort(v.begin(), v.end()); int count = unique(v.begin(), v.end()) - v.begin();",
    "int count = set<long long>(v.begin(), v.end()).size();",
    "map<long long, int> seen; for (auto x : v) seen[x]++; int count = seen.size();",
]
JAVA = """\
import java.io.*;
import java.util.*;
public class Main {
    static final int ATTEMPT = %d;
    public static void main(String[] args) throws IOException {
        %s
        Set<Long> seen = new HashSet<>();
        long sum = 0;
        for (long left = %s; left > 0; left--) {
            long x = %s;
            seen.add(x);
            sum += x;
        }
        System.out.println(seen.size() + " " + sum);
    }
}
"""
JAVA_READERS = [
    ("Scanner in = new Scanner(System.in);", "in.nextLong()"),
    (
        "BufferedReader in = new BufferedReader(new InputStreamReader(System.in));",
        "Long.parseLong(in.readLine())",
    ),
]


def cpp(number: int) -> str:
    return CPP % (number, CPP_COUNTS[number % len(CPP_COUNTS)])


def java(number: int) -> str:
    reader, read = JAVA_READERS[number % len(JAVA_READERS)]
    return JAVA % (number, reader, read, read)


def write_tests(work: Bench, folder: str, sizes: list[int]) -> Path:
    rng = random.Random(1)
    for test, size in enumerate(sizes):
        numbers = [rng.randrange(10**9) for _ in range(size)]
        work.write(f"{folder}/{test:02}.in", "".join(f"{x}\n" for x in [size, *numbers]))
        work.write(f"{folder}/{test:02}.ans", f"{len(set(numbers))} {sum(numbers)}\n")
    return work.folder / folder


JURY = """\
#include <algorithm>
#include <cstdio>
#include <set>
#include <vector>
int main() {
    int n, count = 0;
    long long sum = 0;
    scanf("%%d", &n);
    std::vector<long long> v(n);
    for (auto &x : v) scanf("%%lld", &x), sum += x;
    %s
    printf("%%d %%lld\\n", count, sum);
}
"""
JURY_COUNTS = {
    "accepted/sort": "std::sort(v.begin(), v.end());"
    "count = std::unique(v.begin(), v.end()) - v.begin();",
    "accepted/set": "count = std::set<long long>(v.begin(), v.end()).size();",
    "wrong_answer/all": "count = n;",
    "wrong_answer/neighbours": "count = std::unique(v.begin(), v.end()) - v.begin();",
    # Each is cubic, so that no machine is fast enough.
    **{
        f"time_limit_exceeded/slow{number}": f"volatile long long steps = {number};"
        "for (long long i = 0; i < 1LL * n * n * n; i++) steps = steps + 1;"
        "count = std::set<long long>(v.begin(), v.end()).size();"
        for number in range(5)
    },
}
INPUT_VALIDATOR = """\
#!/usr/bin/env python3
import sys
count, *numbers = map(int, sys.stdin)
sys.exit(42 if count == len(numbers) and all(0 <= x < 10**9 for x in numbers) else 43)
"""
OUTPUT_VALIDATOR = """\
#include <fstream>
#include <iostream>
#include <string>
int main(int, char **argv) {
    std::ifstream answer(argv[2]);
    std::string expected, found;
    while (answer >> expected)
        if (!(std::cin >> found) || found != expected) return 43;
    return std::cin >> found ? 43 : 42;
}
"""


def write_package(work: Bench) -> Path:
    """A legacy Kattis package: 19 tests, and two accepted, two wrong and five slow solutions."""
    limits = "limits: {time_safety_margin: 5}"
    settings = work.write(
        "distinct/problem.yaml", f"name: Distinct\nvalidation: custom\n{limits}\n"
    )
    write_tests(work, "distinct/data/sample", [3, 5])
    write_tests(work, "distinct/data/secret", [10, 100, *range(100_000, 115_000, 1000)])
    work.write("distinct/input_validators/validate.py", INPUT_VALIDATOR)
    work.write("distinct/output_validators/compare.cc", OUTPUT_VALIDATOR)
    for name, count in JURY_COUNTS.items():
        work.write(f"distinct/submissions/{name}.cc", JURY % count)
    return settings.parent
