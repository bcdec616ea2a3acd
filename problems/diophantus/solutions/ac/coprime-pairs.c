/* A solution is x = k a (a + b), y = k b (a + b) with coprime a <= b and k a b = n. Each
   prime power p^e of n gives a or b up to e of its factors, or neither any. */
#include <stdio.h>

int main(void) {
    unsigned scenarios, n;
    scanf("%u", &scenarios);
    for (unsigned s = 1; s <= scenarios; s++) {
        scanf("%u", &n);
        unsigned ordered = 1;
        for (unsigned p = 2; n > 1; p++) {
            if (p * p > n) p = n;
            unsigned before = ordered;
            for (; n % p == 0; n /= p) ordered += 2 * before;
        }
        printf("Scenario #%u:\n%u\n\n", s, (ordered + 1) / 2);
    }
}
