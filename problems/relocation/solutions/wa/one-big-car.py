# Packs perfectly, but into one car with both capacities, as if a piece could be shared.
def fits(weights: list[int], room: list[int]) -> bool:
    if not weights:
        return True
    return any(
        fits(weights[1:], [*room[:i], free - weights[0], *room[i + 1 :]])
        for i, free in enumerate(room)
        if free >= weights[0] and free not in room[:i]
    )


for number in range(int(input())):
    n, first, second = map(int, input().split())
    furniture = list(map(int, input().split()))
    trips = next(k for k in range(1, n + 1) if fits(furniture, [first + second] * k))
    print(f"Scenario #{number + 1}:\n{trips}\n")
