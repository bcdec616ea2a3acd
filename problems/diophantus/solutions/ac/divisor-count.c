// (x - n)(y - n) = n * n, so count the divisors of n * n up to n, from the prime factors of n.
#include <stdio.h>

static int divisors_of_square(int n) {
    int divisors = 1;
    for (int factor = 2; factor * factor <= n; factor++) {
        int exponent = 0;
        for (; n % factor == 0; n /= factor) exponent++;
        divisors *= 2 * exponent + 1;
    }
    return n > 1 ? 3 * divisors : divisors;
}

int main(void) {
    int scenarios, n;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        scanf("%d", &n);
        printf("Scenario #%d:\n%d\n\n", scenario, (divisors_of_square(n) + 1) / 2);
    }
}
