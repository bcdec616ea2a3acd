"""Prints a test for the arguments SEED SIZE. The same arguments must give the same test.

A small SIZE gives a small test, which lets `judge stress` find a short counterexample.
"""

import random
import sys

seed, size = int(sys.argv[1]), int(sys.argv[2])
random.seed(seed)

n = max(1, min(size, 100_000))
bound = min(5 * n * n, 10**9)
print(n)
print(*(random.randint(-bound, bound) for _ in range(n)))
