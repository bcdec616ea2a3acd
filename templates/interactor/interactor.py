"""Talks with a solution on the standard streams. Its first argument is the test's file.

The exit code is the decision, and standard error says why.
"""

import re
import sys
from pathlib import Path
from typing import NoReturn

ACCEPTED, WRONG = 0, 1
MAX_GUESSES = 30


def decide(code: int, message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(code)


n, hidden = map(int, Path(sys.argv[1]).read_text().split())
print(n, flush=True)
for count in range(1, MAX_GUESSES + 1):
    # A solution may write any bytes, or nothing at all.
    line = sys.stdin.buffer.readline(100).strip()
    if not re.fullmatch(rb"\d{1,10}", line) or not 1 <= int(line) <= n:
        decide(WRONG, f"guess {count} is not a number from 1 to {n}")
    if int(line) == hidden:
        print("correct", flush=True)
        decide(ACCEPTED, f"found with guess {count}")
    print("higher" if hidden > int(line) else "lower", flush=True)
decide(WRONG, f"not found in {MAX_GUESSES} guesses")
