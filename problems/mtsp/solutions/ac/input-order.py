# Valid but poor: one man visits the houses in input order.
for case in range(1, int(input()) + 1):
    n, k = map(int, input().split())
    houses = [tuple(map(int, input().split())) for _ in range(n)]
    if n == 1:
        print("case", case, "N")
        continue
    print("case", case, "Y")
    print(n, *range(1, n + 1))
    for _ in range(k - 1):
        print(0)
