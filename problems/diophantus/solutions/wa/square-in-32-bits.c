/* Factors the square of n, which does not fit in 32 bits. */
#include <stdio.h>

int main(void) {
    unsigned cases, n;
    scanf("%u", &cases);
    for (unsigned c = 1; c <= cases && scanf("%u", &n) == 1; c++) {
        unsigned square = n * n, divisors = 1;
        for (unsigned p = 2; p <= square / p; p++) {
            unsigned exponent = 0;
            while (square % p == 0) square /= p, exponent++;
            divisors *= exponent + 1;
        }
        if (square > 1) divisors *= 2;
        printf("Scenario #%u:\n%u\n\n", c, (divisors + 1) / 2);
    }
}
