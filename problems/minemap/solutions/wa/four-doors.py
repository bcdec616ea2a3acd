# Detects mines in eight rooms, but walks on only to the four that share a wall.
import sys

numbers = map(int, sys.stdin.read().split())
for scenario in range(1, next(numbers) + 1):
    n = next(numbers)
    marks = {(next(numbers), next(numbers)): "*" for _ in range(next(numbers))}
    loud = {(r + d // 3 - 1, c + d % 3 - 1) for r, c in marks for d in range(9)}
    stack = [(n // 2 + 1, n // 2 + 1)]
    while stack:
        r, c = room = stack.pop()
        if room not in marks and 1 <= r <= n and 1 <= c <= n:
            marks[room] = "#" if room in loud else "."
            if room not in loud:
                stack += [(r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1)]
    print(f"Scenario #{scenario}:")
    for r in range(1, n + 1):
        print("".join(marks.get((r, c), "?") for c in range(1, n + 1)))
    print()
