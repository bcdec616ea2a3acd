# Stops trial division just before the root, so the square of a prime passes for a prime.
from collections import Counter
from math import prod

for case in range(int(input())):
    rest, trial, factors = int(input()), 2, Counter()
    while trial * trial < rest:
        if rest % trial:
            trial += 1
        while rest % trial == 0:
            factors[trial] += 1
            rest //= trial
    factors[rest] += rest > 1
    print("Scenario #%d:" % (case + 1))
    print(prod(2 * e + 1 for e in factors.values()) // 2 + 1, end="\n\n")
