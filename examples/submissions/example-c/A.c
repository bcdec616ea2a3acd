// Backtracks from A1 over a bit set, and tries the squares in the order of their names.
#include <stdio.h>
#include <stdlib.h>

static int rows, squares, path[26];
static unsigned jumps[26];

static int tour(int step, int square, unsigned seen) {
    path[step] = square;
    seen |= 1u << square;
    for (unsigned open = jumps[square] & ~seen; open; open &= open - 1)
        if (tour(step + 1, __builtin_ctz(open), seen)) return 1;
    return step + 1 == squares;
}

int main(void) {
    int columns;
    scanf("%*d");
    for (int scenario = 1; scanf("%d %d", &rows, &columns) == 2; scenario++) {
        squares = rows * columns;
        for (int a = 0; a < squares; a++) {
            jumps[a] = 0;
            for (int b = 0; b < squares; b++)
                if (abs((a / rows - b / rows) * (a % rows - b % rows)) == 2) jumps[a] |= 1u << b;
        }
        printf("Scenario #%d:\n", scenario);
        int found = tour(0, 0, 0);
        for (int step = 0; found && step < squares; step++)
            printf("%c%d", 'A' + path[step] / rows, path[step] % rows + 1);
        puts(found ? "\n" : "impossible\n");
    }
}
