# Answers a town of one house with a route of one house, which is not allowed.
for case in range(1, int(input()) + 1):
    n, k = map(int, input().split())
    houses = [tuple(map(int, input().split())) for _ in range(n)]
    print("case", case, "Y")
    print(n, *sorted(range(1, n + 1), key=lambda house: houses[house - 1]))
    for _ in range(k - 1):
        print(0)
