// Tries the moves direction by direction, which finds a shortest path but not the first.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char board[8][9];
static int parent[64 << 14], queue[64 << 14];

static void print_path(int state) {
    if (parent[state] != state) print_path(parent[state]);
    printf("%c%c", 'a' + state % 8, '8' - state / 8 % 8);
}

static int near(int a, int b) { return abs(a / 8 - b / 8) < 2 && abs(a % 8 - b % 8) < 2; }

static void solve(void) {
    int met[64] = {0}, knights = 0, start = 0, bishop = 0, tail = 0;
    for (int s = 0; s < 64; s++) {
        char *piece = &board[s / 8][s % 8];
        if (*piece == 'Q') start = s, *piece = '.';
        if (*piece == 'B') bishop = s;
        for (int t = 0; t < 64 && *piece == 'N'; t++) met[t] |= near(s, t) << knights;
        knights += *piece == 'N';
    }
    memset(parent, -1, sizeof(int) * 64 << knights);
    start += 64 * met[start];
    queue[tail++] = parent[start] = start;
    for (int head = 0; head < tail; head++) {
        int state = queue[head];
        if (state / 64 == (1 << knights) - 1 && near(state % 64, bishop)) {
            print_path(state);
            return;
        }
        for (int dc = -1; dc <= 1; dc++)
            for (int dr = 1; dr >= -1; dr--) {
                unsigned r = state / 8 % 8 + dr, c = state % 8 + dc;
                for (; (dr || dc) && r < 8 && c < 8 && board[r][c] == '.'; r += dr, c += dc) {
                    int next = (state / 64 | met[8 * r + c]) * 64 + 8 * r + c;
                    if (parent[next] < 0) parent[next] = state, queue[tail++] = next;
                }
            }
    }
    printf("impossible");
}

int main(void) {
    int scenarios;
    if (scanf("%d", &scenarios) != 1) return 1;
    for (int i = 1; i <= scenarios; i++) {
        for (int r = 0; r < 8; r++)
            if (scanf("%8s", board[r]) != 1) return 1;
        printf("Scenario #%d:\n", i);
        solve();
        printf("\n\n");
    }
}
