# Asks how many single units a halving is worth, and so divides by a price that may be 0.
for case in range(1, int(input()) + 1):
    work, target, agents = map(int, input().split())
    offers = []
    for _ in range(agents):
        agent, unit, half = map(int, input().split())
        left, cost, worth = work, 0, half / unit
        while left // 2 >= target and left - left // 2 > worth:
            left, cost = left // 2, cost + half
        offers.append((cost + (left - target) * unit, agent))
    print("Case", case)
    for cost, agent in sorted(offers):
        print(agent, cost)
