// Breadth-first search on a grid with a frame of blanks, reading the detector on arrival.
#include <stdio.h>
#include <string.h>

enum { W = 302 };
static const int around[8] = {-W - 1, -W, -W + 1, -1, 1, W - 1, W, W + 1};
static char map[W * W];
static int queue[W * W];

static void explore(int centre) {
    int head = 0, tail = 0;
    map[queue[tail++] = centre] = '.';
    while (head < tail) {
        int room = queue[head++];
        for (int d = 0; d < 8; d++)
            if (map[room + around[d]] == '*') map[room] = '#';
        for (int d = 0; d < 8 && map[room] == '.'; d++)
            if (map[room + around[d]] == '?') map[queue[tail++] = room + around[d]] = '.';
    }
}

int main(void) {
    int scenarios, n, m, r, c;
    if (scanf("%d", &scenarios) != 1) return 1;
    for (int i = 1; i <= scenarios && scanf("%d %d", &n, &m) == 2; i++) {
        memset(map, 0, sizeof map);
        for (r = 1; r <= n; r++) memset(map + r * W + 1, '?', n);
        while (m-- > 0 && scanf("%d %d", &r, &c) == 2) map[r * W + c] = '*';
        explore((n + 1) / 2 * (W + 1));
        printf("Scenario #%d:\n", i);
        for (r = 1; r <= n; r++) puts(map + r * W + 1);
        putchar('\n');
    }
}
