# Searches sorted square names, remembers each board, and uses journey.in and journey.out.
from functools import cache


@cache
def first_tour(p: int, q: int) -> str:
    names = {(x, y): f"{chr(65 + x)}{y + 1}" for x in range(q) for y in range(p)}
    jumps = {
        name: sorted(names[u, v] for u, v in names if abs((u - x) * (v - y)) == 2)
        for (x, y), name in names.items()
    }
    unseen = set(jumps)

    def extend(choices: list[str]) -> str:
        for name in choices:
            if name in unseen:
                unseen.remove(name)
                rest = extend(jumps[name])
                if not unseen:
                    return name + rest
                unseen.add(name)
        return ""

    return extend(sorted(jumps)) or "impossible"


with open("journey.in") as source, open("journey.out", "w") as target:
    for scenario in range(1, int(source.readline()) + 1):
        p, q = map(int, source.readline().split())
        target.write(f"Scenario #{scenario}:\n{first_tour(p, q)}\n\n")
