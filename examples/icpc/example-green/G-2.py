# (x − n)(y − n) = n², so each divisor of n² up to n gives one pair.
PRIMES = [p for p in range(2, 31623) if all(p % d for d in range(2, int(p**0.5) + 1))]

for scenario in range(1, int(input()) + 1):
    n, divisors = int(input()), 1
    for prime in PRIMES:
        step = 2 * divisors
        while n % prime == 0:
            n, divisors = n // prime, divisors + step
    print(f"Scenario #{scenario}:\n{divisors * (3 if n > 1 else 1) // 2 + 1}\n")
