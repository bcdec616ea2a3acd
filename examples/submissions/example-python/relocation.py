# Tries 1, 2, 3… trips, and puts each piece on every roof that still has room for it.
from functools import cache
from itertools import count


@cache
def fits(pieces, rooms):
    if not pieces:
        return True
    *rest, piece = pieces
    return sum(pieces) <= sum(room for room in rooms if room >= pieces[0]) and any(
        fits(tuple(rest), tuple(sorted((*rooms[:i], room - piece, *rooms[i + 1 :]))))
        for i, room in enumerate(rooms)
        if room >= piece
    )


for scenario in range(1, int(input()) + 1):
    _, *capacities = map(int, input().split())
    pieces = tuple(sorted(map(int, input().split())))
    trips = next(n for n in count(1) if fits(pieces, tuple(sorted(capacities * n))))
    print(f"Scenario #{scenario}:\n{trips}\n")
