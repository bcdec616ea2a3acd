# Loads each car with the heaviest pieces that still fit, the smaller car first.
for scenario in range(1, int(input()) + 1):
    _, *capacities = map(int, input().split())
    pieces = sorted(map(int, input().split()), reverse=True)
    trips = 0
    while pieces:
        trips += 1
        for room in sorted(capacities):
            for weight in pieces.copy():
                if weight <= room:
                    room -= weight
                    pieces.remove(weight)
    print(f"Scenario #{scenario}:\n{trips}\n")
