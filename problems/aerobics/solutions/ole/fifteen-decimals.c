// Places everyone correctly, but 12,000 numbers with 15 decimals are more than 200 KiB.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double r[1000], x[1000], y[1000];
static int order[1000];

static int longer_first(const void *a, const void *b) {
    return (int)(r[*(const int *)b] - r[*(const int *)a]);
}

static int is_clear(int k) {
    for (int i = order[k]; k--;) {
        int j = order[k];
        if (hypot(x[i] - x[j], y[i] - y[j]) < r[i] + r[j] + 1e-6) return 0;
    }
    return 1;
}

int main(void) {
    int cases, n, w, l;
    if (scanf("%d", &cases) != 1) return 1;
    for (int number = 1; number <= cases && scanf("%d %d %d", &n, &w, &l) == 3; number++) {
        for (int i = 0; i < n && scanf("%lf", &r[i]) == 1; i++) order[i] = i;
        qsort(order, n, sizeof *order, longer_first);
        for (int k = 0; k < n; k += is_clear(k)) {
            x[order[k]] = drand48() * w;
            y[order[k]] = drand48() * l;
        }
        printf("Case #%d:", number);
        for (int i = 0; i < n; i++) printf(" %.15f %.15f", x[i], y[i]);
        putchar('\n');
    }
    return 0;
}
