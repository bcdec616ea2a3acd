# Prints no line for the men without work.
for case in range(1, int(input()) + 1):
    n, k = map(int, input().split())
    houses = [tuple(map(int, input().split())) for _ in range(n)]
    if n == 1:
        print("case", case, "N")
        continue
    print("case", case, "Y")
    print(n, *sorted(range(1, n + 1), key=lambda house: houses[house - 1]))
