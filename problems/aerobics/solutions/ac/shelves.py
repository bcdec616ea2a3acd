# Treat the circles as squares, and set them largest first in rows along the mat's shorter side.
def place(radii, row_length):
    order = sorted(range(len(radii)), key=lambda student: -radii[student])
    spots = [None] * len(radii)
    largest = radii[order[0]]
    row_centre, row_edge, filled = 0, largest, -largest
    for student in order:
        radius = radii[student]
        if filled + radius > row_length:
            row_centre, row_edge, filled = row_edge + radius, row_edge + 2 * radius, -radius
        spots[student] = filled + radius, row_centre
        filled += 2 * radius
    return spots


for case in range(1, int(input()) + 1):
    _, width, length = map(int, input().split())
    spots = place(list(map(int, input().split())), min(width, length))
    if length < width:
        spots = [(x, y) for y, x in spots]
    print(f"Case #{case}:", *(f"{x} {y}" for x, y in spots))
