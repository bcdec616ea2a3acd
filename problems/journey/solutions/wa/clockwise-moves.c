// Tries the moves clockwise: every tour is valid, but not always the lexicographically first.
#include <stdio.h>

static const int dx[] = {1, 2, 2, 1, -1, -2, -2, -1}, dy[] = {2, 1, -1, -2, -2, -1, 1, 2};
static int p, q, xs[26], ys[26];

static int search(int depth, int x, int y, int seen) {
    if (x < 0 || x >= q || y < 0 || y >= p || seen >> (x * p + y) & 1) return 0;
    xs[depth] = x;
    ys[depth] = y;
    if (depth + 1 == p * q) return 1;
    for (int k = 0; k < 8; k++)
        if (search(depth + 1, x + dx[k], y + dy[k], seen | 1 << (x * p + y))) return 1;
    return 0;
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 1; i <= n && scanf("%d %d", &p, &q) == 2; i++) {
        printf("Scenario #%d:\n", i);
        if (search(0, 0, 0, 0))
            for (int k = 0; k < p * q; k++) printf("%c%d", 'A' + xs[k], ys[k] + 1);
        else
            printf("impossible");
        printf("\n\n");
    }
    return 0;
}
