"""Prints SIZE + 1 numbers from 1 to 100,000, for the arguments SEED SIZE."""

import random
import sys

seed, size = (int(word) for word in sys.argv[1:3])
random.seed(seed)
print(size + 1)
print(*(random.randint(1, 100_000) for _ in range(size + 1)))
