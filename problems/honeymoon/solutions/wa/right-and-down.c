// A table filled row by row, which knows only routes that go right and down.
#include <stdio.h>

enum { BLOCKED = 1000 };
static int height[101][101], peak[101][101];

int main(void) {
    int scenarios, n;
    if (scanf("%d", &scenarios) != 1) return 1;
    for (int s = 1; s <= scenarios && scanf("%d", &n) == 1; s++) {
        for (int k = 0; k < n * n; k++)
            if (scanf("%d", &height[k / n + 1][k % n + 1]) != 1) return 1;
        for (int k = 2; k <= n; k++) peak[0][k] = peak[k][0] = BLOCKED;
        int best = 200;
        for (int low = 0; low <= 200; low++) {
            for (int r = 1; r <= n; r++)
                for (int c = 1; c <= n; c++) {
                    int before = peak[r - 1][c] < peak[r][c - 1] ? peak[r - 1][c] : peak[r][c - 1];
                    int here = height[r][c] < low ? BLOCKED : height[r][c];
                    peak[r][c] = here > before ? here : before;
                }
            if (peak[n][n] - low < best) best = peak[n][n] - low;
        }
        printf("Scenario #%d:\n%d\n\n", s, best);
    }
}
