# Fills rows along the long side. One giant makes the first row deeper than the mat.
for case in range(1, int(input()) + 1):
    count, width, length = map(int, input().split())
    reach = list(map(int, input().split()))
    spots = [""] * count
    first, *others = sorted(range(count), key=lambda student: -reach[student])
    spots[first] = "0 0"
    row, right, top = 0, reach[first], reach[first]
    for student in others:
        at = right + reach[student]
        if at > max(width, length):
            at, row = 0, top + reach[student]
            top = row + reach[student]
        right = at + reach[student]
        spots[student] = f"{at} {row}" if width >= length else f"{row} {at}"
    print(f"Case #{case}:", *spots)
