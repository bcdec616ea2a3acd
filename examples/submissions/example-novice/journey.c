// One of the eight moves is mistyped, and is no knight's move.
#include <stdio.h>

static const int dx[] = {-2, -2, -1, -1, 1, 1, 2, 2}, dy[] = {-1, 1, -2, 2, -2, 2, -2, 1};
static int rows, columns, xs[26], ys[26], seen[26][26];

static int visit(int step, int x, int y) {
    if (x < 0 || y < 0 || x >= columns || y >= rows || seen[x][y]) return 0;
    int found = step + 1 == rows * columns;
    xs[step] = x, ys[step] = y, seen[x][y] = 1;
    for (int move = 0; move < 8 && !found; move++) found = visit(step + 1, x + dx[move], y + dy[move]);
    seen[x][y] = 0;
    return found;
}

int main(void) {
    scanf("%*d");
    for (int scenario = 1; scanf("%d %d", &rows, &columns) == 2; scenario++) {
        printf("Scenario #%d:\n", scenario);
        if (visit(0, 0, 0))
            for (int step = 0; step < rows * columns; step++) printf("%c%d", 'A' + xs[step], ys[step] + 1);
        else
            printf("impossible");
        printf("\n\n");
    }
}
