# Divides by zero for the slope of a vertical segment.
from bisect import bisect_right
from fractions import Fraction

for scenario in range(int(input())):
    lines = {}
    for _ in range(int(input())):
        x1, y1, x2, y2 = map(int, input().split())
        slope = Fraction(y2 - y1, x2 - x1)
        lines.setdefault((slope, y1 - slope * x1), []).append(sorted((x1, x2)))
    total = 0
    for spans in lines.values():
        ends = sorted(end for _, end in spans)
        total += len(spans) * (len(spans) - 1) // 2
        total -= sum(bisect_right(ends, start) for start, _ in spans)
    print("Scenario #%d:\n%d\n" % (scenario + 1, total))
