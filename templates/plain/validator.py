"""Reads a test on stdin. Exit code 0 says that it follows the statement to the byte."""

import re
import sys


def integer(token: str, name: str, low: int, high: int) -> int:
    is_plain = re.fullmatch(r"0|-?[1-9][0-9]{0,18}", token)
    if not is_plain or not low <= int(token) <= high:
        sys.exit(f"{name} must be an integer from {low} to {high}, not {token[:20]!r}")
    return int(token)


lines = sys.stdin.read().split("\n")
if len(lines) != 3 or lines[2]:
    sys.exit("the input must be two lines, each with a line end")
n = integer(lines[0], "line 1: n", 1, 100_000)
tokens = lines[1].split(" ")
if len(tokens) != n:
    sys.exit(f"line 2 must hold {n} numbers, with one space between them")
for token in tokens:
    integer(token, "line 2: each number", -(10**9), 10**9)
