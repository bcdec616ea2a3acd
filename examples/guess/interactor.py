"""Replies to guesses, in the Kattis protocol."""

import sys
from pathlib import Path
from typing import NoReturn

GUESSES = 10


def reject(reason: str) -> NoReturn:
    Path(sys.argv[3], "judgemessage.txt").write_text(reason)
    sys.exit(43)


secret = int(Path(sys.argv[1]).read_text())
for _ in range(GUESSES):
    try:
        guess = int(sys.stdin.buffer.readline())
    except ValueError:
        reject("expected a guess")
    if guess == secret:
        print("correct", flush=True)
        sys.exit(42)
    print("higher" if secret > guess else "lower", flush=True)
reject(f"{secret} was not found in {GUESSES} guesses")
