# Divides the total weight by what both cars bear, as if a piece could be sawn in two.
from math import ceil

for scenario in range(1, int(input()) + 1):
    _, first, second = map(int, input().split())
    total = sum(map(int, input().split()))
    print(f"Scenario #{scenario}:\n{ceil(total / (first + second))}\n")
