# Finds the least cost of every amount of work from M to N: right, and far too slow.
for case in range(1, int(input()) + 1):
    work, target, agents = map(int, input().split())
    offers = []
    for _ in range(agents):
        agent, unit, half = map(int, input().split())
        cost = {target: 0}
        for left in range(target + 1, work + 1):
            cost[left] = cost[left - 1] + unit
            if left // 2 >= target:
                cost[left] = min(cost[left], cost[left // 2] + half)
        offers.append((cost[work], agent))
    print("Case", case)
    for least, agent in sorted(offers):
        print(agent, least)
