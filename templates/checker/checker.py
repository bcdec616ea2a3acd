"""Accepts any run with the largest sum. Its arguments are the files INPUT OUTPUT ANSWER.

The exit code is the decision, and standard error says why.
"""

import re
import sys
from pathlib import Path
from typing import NoReturn

ACCEPTED, WRONG, JURY_FAULT = 0, 1, 3


def decide(code: int, message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(code)


def run_sum(path: str, numbers: list[int], blame: int) -> int:
    """The sum of the run that a file names. A contestant's file may hold any bytes."""
    match = re.fullmatch(rb"\s*(\d{1,9})\s+(\d{1,9})\s*", Path(path).read_bytes())
    if not match:
        decide(blame, "expected two positions and nothing else")
    first, last = int(match[1]), int(match[2])
    if not 1 <= first <= last <= len(numbers):
        decide(blame, f"there is no run from {first} to {last}")
    return sum(numbers[first - 1 : last])


input_path, output_path, answer_path = sys.argv[1:4]
numbers = [int(token) for token in Path(input_path).read_text().split()[1:]]
best = run_sum(answer_path, numbers, JURY_FAULT)
found = run_sum(output_path, numbers, WRONG)
if found < best:
    decide(WRONG, f"the run's sum is {found}, but {best} is possible")
if found > best:
    decide(JURY_FAULT, f"the run's sum is {found}, which beats the answer's {best}")
decide(ACCEPTED, f"the sum is {found}")
