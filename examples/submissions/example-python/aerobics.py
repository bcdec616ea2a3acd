# Fills shelves across the short side, largest first, as if each circle were a square.
for case in range(1, int(input()) + 1):
    count, width, length = map(int, input().split())
    reach = list(map(int, input().split()))
    spots = [""] * count
    shelf, shelf_end, taken = 0, None, None
    for student in sorted(range(count), key=lambda student: -reach[student]):
        radius = reach[student]
        across = 0 if taken is None else taken + radius
        if across > min(width, length):
            across, shelf = 0, shelf_end + radius
        if across == 0:
            shelf_end = shelf + radius
        taken = across + radius
        spots[student] = f"{across} {shelf}" if width <= length else f"{shelf} {across}"
    print(f"Case #{case}:", *spots)
