"""Wrong when every number is negative: no run beats the empty one, so it prints 1 1."""

input()
best, first, last = 0, 1, 1
total, start = 0, 1
for position, number in enumerate(map(int, input().split()), 1):
    if total <= 0:
        total, start = 0, position
    total += number
    if total > best:
        best, first, last = total, start, position
print(first, last)
