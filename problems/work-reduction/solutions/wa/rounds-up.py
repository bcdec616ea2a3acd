# Rounds down the work that a halving does, rather than the work that it leaves.
def cost(work: int, target: int, unit: int, halving: int) -> int:
    singly = (work - target) * unit
    left = work - work // 2
    if left < target or left == work:
        return singly
    return min(singly, halving + cost(left, target, unit, halving))


for case in range(1, int(input()) + 1):
    n, m, count = map(int, input().split())
    agents = [map(int, input().split()) for _ in range(count)]
    print("Case", case)
    for price, agent in sorted((cost(n, m, a, b), agent) for agent, a, b in agents):
        print(agent, price)
