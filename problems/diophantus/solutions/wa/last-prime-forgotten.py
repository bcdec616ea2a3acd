# Forgets the prime that is left when trial division stops.
for scenario in range(1, int(input()) + 1):
    n, p, divisors = int(input()), 2, 1
    while p * p <= n:
        exponent = 0
        while n % p == 0:
            n //= p
            exponent += 1
        divisors *= 2 * exponent + 1
        p += 1
    print(f"Scenario #{scenario}:\n{(divisors + 1) // 2}\n")
