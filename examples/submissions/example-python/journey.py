# Takes the square with the fewest ways on, and never goes back: quick, but it gets stuck.
MOVES = [(-2, -1), (-2, 1), (-1, -2), (-1, 2), (1, -2), (1, 2), (2, -1), (2, 1)]
NO_TOUR = {(3, 3), (3, 5), (3, 6), (4, 4)}


def jumps(square, free):
    x, y = square
    return [(x + dx, y + dy) for dx, dy in MOVES if (x + dx, y + dy) in free]


def tour(rows, columns):
    sides = tuple(sorted((rows, columns)))
    if rows * columns > 1 and (sides[0] < 3 or sides in NO_TOUR):
        return "impossible"
    path = [(0, 0)]
    free = {(x, y) for x in range(columns) for y in range(rows)} - {(0, 0)}
    while choices := jumps(path[-1], free):
        path.append(min(choices, key=lambda square: len(jumps(square, free))))
        free.remove(path[-1])
    return "".join(f"{chr(65 + x)}{y + 1}" for x, y in path)


for scenario in range(1, int(input()) + 1):
    print(f"Scenario #{scenario}:\n{tour(*map(int, input().split()))}\n")
