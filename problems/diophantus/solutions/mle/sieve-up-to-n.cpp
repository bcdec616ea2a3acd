// Sieves a prime factor of every number up to n: two gigabytes for a large n.
#include <cstdio>
#include <vector>

int main() {
    int scenarios, n;
    scanf("%d", &scenarios);
    for (int s = 1; s <= scenarios; s++) {
        scanf("%d", &n);
        std::vector<unsigned short> factor(n + 1);
        for (int p = 2; p * p <= n; p++)
            if (!factor[p])
                for (int multiple = p * p; multiple <= n; multiple += p) factor[multiple] = p;
        int divisors = 1;
        while (n > 1) {
            int p = factor[n] ? factor[n] : n, choices = 1;
            for (; n % p == 0; n /= p) choices += 2;
            divisors *= choices;
        }
        printf("Scenario #%d:\n%d\n\n", s, divisors / 2 + 1);
    }
}
