// Remembers every set of pieces with every load of the two cars, in a table that is far too large.
#include <stdio.h>
#include <string.h>

static int n, first, second, weight[10];
static long long memo[1 << 10][256][256];

static int trips(int moved, int one, int other) {
    long long *known = &memo[moved][one][other];
    if (moved + 1 == 1 << n) return 1;
    if (*known >= 0) return *known;
    int best = one || other ? 1 + trips(moved, 0, 0) : n;
    for (int piece = 0; piece < n; piece++) {
        int more = moved | 1 << piece, w = weight[piece], found;
        if (more == moved) continue;
        if (one + w <= first && (found = trips(more, one + w, other)) < best) best = found;
        if (other + w <= second && (found = trips(more, one, other + w)) < best) best = found;
    }
    return *known = best;
}

int main(void) {
    scanf("%*d");
    for (int scenario = 1; scanf("%d %d %d", &n, &first, &second) == 3; scenario++) {
        for (int piece = 0; piece < n; piece++) scanf("%d", &weight[piece]);
        memset(memo, -1, sizeof memo);
        printf("Scenario #%d:\n%d\n\n", scenario, trips(0, 0, 0));
    }
}
