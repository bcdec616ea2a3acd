// Depth-first search that tries starts and moves in name order, so the first tour is the least.
#include <stdio.h>

static const int COLUMN_STEP[8] = {-2, -2, -1, -1, 1, 1, 2, 2};
static const int ROW_STEP[8] = {-1, 1, -2, 2, -2, 2, -1, 1};
static int rows, columns, path[26];

static int tour(int column, int row, int length, int visited) {
    if (column < 0 || column >= columns || row < 0 || row >= rows) return 0;
    int square = column * rows + row;
    if (visited >> square & 1) return 0;
    path[length++] = square;
    if (length == rows * columns) return 1;
    for (int i = 0; i < 8; i++)
        if (tour(column + COLUMN_STEP[i], row + ROW_STEP[i], length, visited | 1 << square))
            return 1;
    return 0;
}

int main(void) {
    int scenarios;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        scanf("%d %d", &rows, &columns);
        int found = 0;
        for (int start = 0; start < rows * columns && !found; start++)
            found = tour(start / rows, start % rows, 0, 0);
        printf("Scenario #%d:\n", scenario);
        for (int i = 0; found && i < rows * columns; i++)
            printf("%c%d", 'A' + path[i] / rows, path[i] % rows + 1);
        puts(found ? "\n" : "impossible\n");
    }
}
