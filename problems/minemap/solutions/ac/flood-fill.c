// Recursive flood fill from the centre, which stops at rooms next to a mine.
#include <stdio.h>
#include <string.h>

// Rooms are numbered from 1, inside a border of zeros.
static char map[301][301];

static void enter(int row, int column) {
    if (map[row][column] != '?') return;
    map[row][column] = '#';
    for (int i = 0; i < 9; i++)
        if (map[row + i / 3 - 1][column + i % 3 - 1] == '*') return;
    map[row][column] = '.';
    for (int i = 0; i < 9; i++) enter(row + i / 3 - 1, column + i % 3 - 1);
}

int main(void) {
    int scenarios, n, mines, row, column;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        scanf("%d %d", &n, &mines);
        memset(map, 0, sizeof map);
        for (row = 1; row <= n; row++) memset(&map[row][1], '?', n);
        while (mines--) {
            scanf("%d %d", &row, &column);
            map[row][column] = '*';
        }
        enter(n / 2 + 1, n / 2 + 1);
        printf("Scenario #%d:\n", scenario);
        for (row = 1; row <= n; row++) puts(&map[row][1]);
        puts("");
    }
}
