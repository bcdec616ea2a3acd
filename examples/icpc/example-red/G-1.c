// Factors n by trial division, and counts the divisors of its square.
#include <stdio.h>

static int divisors_of_square(int n) {
    int count = 1;
    for (int factor = 2; factor * factor <= n; factor++)
        for (int before = count; n % factor == 0; n /= factor) count += 2 * before;
    return n > 1 ? 3 * count : count;
}

int main(void) {
    scanf("%*d");
    for (int n, scenario = 1; scanf("%d", &n) == 1; scenario++)
        printf("Scenario #%d:\n%d\n\n", scenario, divisors_of_square(n) / 2 + 1);
}
