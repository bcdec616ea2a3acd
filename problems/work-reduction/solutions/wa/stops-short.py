# Halves only while more than M would be left, and so misses a halving that lands on M.
import sys

tokens = map(int, sys.stdin.read().split())
for index in range(next(tokens)):
    start, goal = next(tokens), next(tokens)
    ranking = []
    for _ in range(next(tokens)):
        number, one, half = next(tokens), next(tokens), next(tokens)
        work, paid = start, 0
        while work // 2 > goal and half < (work - work // 2) * one:
            work //= 2
            paid += half
        ranking.append((paid + (work - goal) * one, number))
    print(f"Case {index + 1}")
    print("\n".join(f"{number} {paid}" for paid, number in sorted(ranking)))
