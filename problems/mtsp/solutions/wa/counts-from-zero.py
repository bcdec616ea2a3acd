# Numbers the houses from 0.
for case in range(1, int(input()) + 1):
    n, k = map(int, input().split())
    houses = [tuple(map(int, input().split())) for _ in range(n)]
    if n == 1:
        print("case", case, "N")
        continue
    print("case", case, "Y")
    print(n, *sorted(range(n), key=lambda house: houses[house]))
    for _ in range(k - 1):
        print(0)
