// Sort the ends by line and along it; a segment that opens overlaps all that are still open.
#include <stdio.h>
#include <stdlib.h>

// Ends sort by these keys. CHANGE is -1 or 1, so at one point segments close before others open.
enum { DX, DY, OFFSET, ALONG, CHANGE, KEYS };
typedef struct { long long key[KEYS]; } End;
static End ends[200000];

static long long gcd(long long a, long long b) { return b ? gcd(b, a % b) : a; }

static int compare(const void *left, const void *right) {
    const End *a = left, *b = right;
    for (int i = 0; i < KEYS; i++)
        if (a->key[i] != b->key[i]) return a->key[i] < b->key[i] ? -1 : 1;
    return 0;
}

static void read_segment(End *pair) {
    long long x1, y1, x2, y2;
    scanf("%lld %lld %lld %lld", &x1, &y1, &x2, &y2);
    int sign = x1 < x2 || (x1 == x2 && y1 < y2) ? 1 : -1;
    long long divisor = sign * gcd(llabs(x2 - x1), llabs(y2 - y1));
    long long dx = (x2 - x1) / divisor, dy = (y2 - y1) / divisor;
    long long offset = dx * y1 - dy * x1;
    pair[0] = (End){{dx, dy, offset, dx * x1 + dy * y1, sign}};
    pair[1] = (End){{dx, dy, offset, dx * x2 + dy * y2, -sign}};
}

int main(void) {
    int scenarios, n;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        scanf("%d", &n);
        for (int i = 0; i < n; i++) read_segment(ends + 2 * i);
        qsort(ends, 2 * n, sizeof *ends, compare);
        long long open = 0, pairs = 0;
        for (int i = 0; i < 2 * n; i++) {
            if (ends[i].key[CHANGE] > 0) pairs += open;
            open += ends[i].key[CHANGE];
        }
        printf("Scenario #%d:\n%lld\n\n", scenario, pairs);
    }
}
