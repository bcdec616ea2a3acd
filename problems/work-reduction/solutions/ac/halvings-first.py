# Halving does the most when it comes first, so try each number of halvings, then single units.
import sys

numbers = map(int, sys.stdin.read().split())
for case in range(1, next(numbers) + 1):
    work, target, agents = next(numbers), next(numbers), next(numbers)
    plans = [(k, (work >> k) - target) for k in range(work.bit_length()) if work >> k >= target]
    offers = []
    for _ in range(agents):
        agent, unit_price, halving_price = next(numbers), next(numbers), next(numbers)
        cost = min([halvings * halving_price + units * unit_price for halvings, units in plans])
        offers.append((cost, agent))
    print(f"Case {case}")
    print("\n".join(f"{agent} {cost}" for cost, agent in sorted(offers)))
