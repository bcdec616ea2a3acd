/* Tries every x from n + 1 to 2n: a billion divisions for a large n. */
#include <stdio.h>

int main(void) {
    int scenarios;
    scanf("%d", &scenarios);
    for (int s = 1; s <= scenarios; s++) {
        long long n, count = 0;
        scanf("%lld", &n);
        for (long long x = n + 1; x <= 2 * n; x++) count += n * x % (x - n) == 0;
        printf("Scenario #%d:\n%lld\n\n", s, count);
    }
}
