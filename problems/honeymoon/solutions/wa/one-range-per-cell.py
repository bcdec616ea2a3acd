# Dijkstra's algorithm on the difference so far, though a wider range may do better later.
from heapq import heappop, heappush


def solve(heights: list[list[int]]) -> int:
    n = len(heights)
    heap = [(0, heights[0][0], 0, 0)]
    done = set()
    while True:
        spread, low, r, c = heappop(heap)
        if r == c == n - 1:
            return spread
        if (r, c) in done:
            continue
        done.add((r, c))
        for y, x in (r + 1, c), (r - 1, c), (r, c + 1), (r, c - 1):
            if 0 <= y < n and 0 <= x < n:
                bottom = min(low, heights[y][x])
                top = max(low + spread, heights[y][x])
                heappush(heap, (top - bottom, bottom, y, x))


for i in range(int(input())):
    grid = [list(map(int, input().split())) for _ in range(int(input()))]
    print(f"Scenario #{i + 1}:\n{solve(grid)}\n")
