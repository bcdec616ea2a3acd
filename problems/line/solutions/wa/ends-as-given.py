# Does not turn directions one way, so a segment misses those that are given backwards.
from collections import defaultdict
from itertools import combinations
from math import gcd

for scenario in range(1, int(input()) + 1):
    lines = defaultdict(list)
    for _ in range(int(input())):
        x, y, u, v = map(int, input().split())
        g = gcd(u - x, v - y)
        dx, dy = (u - x) // g, (v - y) // g
        lines[dx, dy, dx * y - dy * x].append(sorted([(x, y), (u, v)]))
    pairs = sum(
        max(a[0], b[0]) < min(a[1], b[1])
        for spans in lines.values()
        for a, b in combinations(spans, 2)
    )
    print(f"Scenario #{scenario}:\n{pairs}\n")
