// Tries values of x one by one, which misses pairs when n is large.
#include <stdio.h>

int main(void) {
    scanf("%*d");
    for (int n, scenario = 1; scanf("%d", &n) == 1; scenario++) {
        int pairs = 0;
        for (unsigned x = n + 1; x <= 2u * n && x <= n + 100000u; x++) pairs += n * x % (x - n) == 0;
        printf("Scenario #%d:\n%d\n\n", scenario, pairs);
    }
}
