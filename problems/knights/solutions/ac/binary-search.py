# Looks up the point opposite each chair, and measures the gap to the next chair after it.
import math
import sys
from bisect import bisect_left

numbers = map(int, sys.stdin.buffer.read().split())
for scenario in range(1, next(numbers) + 1):
    n = next(numbers)
    turns = [next(numbers) / next(numbers) for _ in range(n)]
    ring = turns + [turn + 1 for turn in turns]
    # Of the two chairs of a pair, one always has the other at or after its opposite.
    gap = min(ring[bisect_left(ring, turn + 0.5)] - turn - 0.5 for turn in turns)
    print(f"Scenario #{scenario}:\n{2 * n * math.cos(math.pi * gap):.2f}\n")
