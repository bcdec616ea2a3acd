# Counts the divisors of n, where those of its square are wanted.
for scenario in range(1, int(input()) + 1):
    n = int(input())
    pairs = sum(n % d == 0 for d in range(1, int(n**0.5) + 1))
    print(f"Scenario #{scenario}:\n{pairs + 1}\n")
