# Shares the houses out in strips among n // 2 men, and divides by zero when n = 1.
for case in range(1, int(input()) + 1):
    n, k = map(int, input().split())
    houses = [tuple(map(int, input().split())) for _ in range(n)]
    order = sorted(range(1, n + 1), key=lambda house: houses[house - 1])
    men = min(k, n // 2)
    print("case", case, "Y")
    for man in range(k):
        route = order[man * n // men : (man + 1) * n // men]
        print(len(route), *route)
