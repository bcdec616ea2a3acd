// Two pointers on exact fractions, but the products of two denominators are 32-bit.
#include <math.h>
#include <stdio.h>

static unsigned p[10000], q[10000];

static double arc(int from, int to) {
    return (double)(p[to] * q[from] - p[from] * q[to]) / (q[from] * q[to]);
}

int main(void) {
    int scenarios, n;
    if (scanf("%d", &scenarios) != 1) return 1;
    for (int s = 1; s <= scenarios && scanf("%d", &n) == 1; s++) {
        for (int i = 0; i < n; i++)
            if (scanf("%u %u", p + i, q + i) != 2) return 1;
        double best = 0;
        for (int i = 0, j = 0; j < n;) {
            best = fmax(best, sin(M_PI * arc(i, j)));
            if (i < j && arc(i, j) > 0.5) i++;
            else j++;
        }
        printf("Scenario #%d:\n%.2f\n\n", s, 2 * n * best);
    }
}
