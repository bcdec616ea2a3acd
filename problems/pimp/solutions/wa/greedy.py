# Always takes the job that would gain most by going before the others.
for scenario in range(1, int(input()) + 1):
    price = [list(map(int, input().split())) for _ in range(int(input()))]
    left = set(range(len(price)))
    total = 0
    while left:
        job = min(left, key=lambda j: sum(price[i][j] - price[j][i] for i in left))
        total += sum(price[i][job] for i in left)
        left.remove(job)
    print(f"Scenario #{scenario}:")
    print(f"You have officially been pimped for only ${total}\n")
