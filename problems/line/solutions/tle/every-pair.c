/* Tests every pair of segments: five billion in a large scenario. */
#include <stdio.h>

typedef long long wide;
static struct { wide x, y, u, v; } s[100000];

static int overlap(int i, int j) {
    wide dx = s[i].u - s[i].x, dy = s[i].v - s[i].y;
    wide px = s[j].x - s[i].x, py = s[j].y - s[i].y;
    wide qx = s[j].u - s[i].x, qy = s[j].v - s[i].y;
    if (dx * py != dy * px || dx * qy != dy * qx) return 0;
    wide p = dx * px + dy * py, q = dx * qx + dy * qy, length = dx * dx + dy * dy;
    return (p > 0 || q > 0) && (p < length || q < length);
}

int main(void) {
    int scenarios, n;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        wide pairs = 0;
        scanf("%d", &n);
        for (int i = 0; i < n; i++) {
            scanf("%lld %lld %lld %lld", &s[i].x, &s[i].y, &s[i].u, &s[i].v);
            for (int j = 0; j < i; j++) pairs += overlap(i, j);
        }
        printf("Scenario #%d:\n%lld\n\n", scenario, pairs);
    }
}
