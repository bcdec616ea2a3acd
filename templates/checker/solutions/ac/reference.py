"""The best run that ends at a number starts there, or extends the one before. O(n)."""

input()
runs = []
total, start = 0, 1
for position, number in enumerate(map(int, input().split()), 1):
    if total <= 0:
        total, start = 0, position
    total += number
    runs.append((total, start, position))
_, first, last = max(runs)
print(first, last)
