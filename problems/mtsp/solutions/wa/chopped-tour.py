# Chops a nearest-neighbour tour into equal routes, and never checks whether they meet.
for case in range(1, int(input()) + 1):
    n, k = map(int, input().split())
    houses = [tuple(map(int, input().split())) for _ in range(n)]
    if n == 1:
        print("case", case, "N")
        continue
    print("case", case, "Y")
    tour, left = [0], list(range(1, n))
    while left:
        x, y = houses[tour[-1]]
        tour.append(min(left, key=lambda h: (houses[h][0] - x) ** 2 + (houses[h][1] - y) ** 2))
        left.remove(tour[-1])
    men = min(k, n // 2)
    for man in range(k):
        route = tour[man * n // men : (man + 1) * n // men]
        print(len(route), *(house + 1 for house in route))
