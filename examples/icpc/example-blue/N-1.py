# Lists what is left after each number of halvings, and takes each agent's cheapest.
for case in range(1, int(input()) + 1):
    work, target, agents = map(int, input().split())
    plans = [(k, (work >> k) - target) for k in range(17) if work >> k >= target]
    prices = [map(int, input().split()) for _ in range(agents)]
    offers = sorted((min(k * b + rest * a for k, rest in plans), who) for who, a, b in prices)
    print(f"Case {case}", *(f"{who} {cost}" for cost, who in offers), sep="\n")
