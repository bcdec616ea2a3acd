// Slide a window of heights: raise its bottom if a flood fill gets through, else raise its top.
#include <stdio.h>
#include <string.h>

static int n, low, high, height[100][100];
static char seen[100][100];

static int gets_through(int row, int column) {
    if (row < 0 || row >= n || column < 0 || column >= n || seen[row][column]) return 0;
    if (height[row][column] < low || height[row][column] > high) return 0;
    seen[row][column] = 1;
    return (row == n - 1 && column == n - 1) ||
           gets_through(row + 1, column) || gets_through(row, column + 1) ||
           gets_through(row - 1, column) || gets_through(row, column - 1);
}

int main(void) {
    int scenarios;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        scanf("%d", &n);
        for (int i = 0; i < n * n; i++) scanf("%d", &height[i / n][i % n]);
        int least = 200;
        for (low = high = 0; high <= 200;) {
            memset(seen, 0, sizeof seen);
            if (gets_through(0, 0)) {
                if (high - low < least) least = high - low;
                low++;
            } else {
                high++;
            }
        }
        printf("Scenario #%d:\n%d\n\n", scenario, least);
    }
}
