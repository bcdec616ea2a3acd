// Throws each student at a free spot, but looks only at the last 300 who were placed.
// That is enough for the small group alone.
#include <stdio.h>
#include <stdlib.h>

static long long r[1000], x[1000], y[1000];
static int order[1000];

static int larger_first(const void *a, const void *b) { return r[*(int *)b] - r[*(int *)a]; }

static int collides(int placed) {
    for (int i = placed > 300 ? placed - 300 : 0; i < placed; i++) {
        int a = order[placed], b = order[i];
        long long dx = x[a] - x[b], dy = y[a] - y[b], reach = r[a] + r[b];
        if (dx * dx + dy * dy < reach * reach) return 1;
    }
    return 0;
}

int main(void) {
    int n, width, length;
    scanf("%*d");
    for (int number = 1; scanf("%d %d %d", &n, &width, &length) == 3; number++) {
        for (int i = 0; i < n; i++) scanf("%lld", &r[order[i] = i]);
        qsort(order, n, sizeof *order, larger_first);
        for (int i = 0; i < n; i++) do {
            x[order[i]] = rand() % (width + 1);
            y[order[i]] = rand() % (length + 1);
        } while (collides(i));
        printf("Case #%d:", number);
        for (int i = 0; i < n; i++) printf(" %lld %lld", x[i], y[i]);
        putchar('\n');
    }
}
