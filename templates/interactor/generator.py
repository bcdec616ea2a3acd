"""Prints n and the hidden number for the arguments SEED SIZE, the same each time.

A small SIZE gives a small test, which lets `judge stress` find a short counterexample.
"""

import random
import sys

seed, size = int(sys.argv[1]), int(sys.argv[2])
random.seed(seed)

n = max(1, min(size, 10**9))
print(n, random.randint(1, n))
