# Always heads for the nearest knight that is still waiting, and then for the bishop.
import sys

Square = tuple[int, int]


def touches(a: Square, b: Square) -> bool:
    return max(abs(a[0] - b[0]), abs(a[1] - b[1])) == 1


def moves(start: Square, free: set[Square]) -> list[Square]:
    found = []
    for dx, dy in [(d // 3 - 1, d % 3 - 1) for d in range(9) if d != 4]:
        x, y = start
        while (x := x + dx, y := y + dy) in free:
            found.append((x, y))
    return sorted(found)


def extend(path: list[Square], goals: set[Square], free: set[Square]) -> list[Square]:
    paths, seen = [path], {path[-1]}
    for longer in paths:
        if any(touches(longer[-1], goal) for goal in goals):
            return longer
        fresh = [to for to in moves(longer[-1], free) if to not in seen]
        seen.update(fresh)
        paths.extend([*longer, to] for to in fresh)
    return []


def solve(rows: list[str]) -> str:
    def find(pieces: str) -> set[Square]:
        return {(x, y) for x in range(8) for y in range(8) if rows[7 - y][x] in pieces}

    path = list(find("Q"))
    for waiting in find("N"), find("B"):
        while waiting:
            path = extend(path, waiting, find("Q."))
            if not path:
                return "impossible"
            waiting -= {piece for piece in waiting if touches(piece, path[-1])}
    return "".join(f"{'abcdefgh'[x]}{y + 1}" for x, y in path)


count, *lines = sys.stdin.read().split()
for i in range(int(count)):
    print(f"Scenario #{i + 1}:\n{solve(lines[8 * i : 8 * i + 8])}\n")
