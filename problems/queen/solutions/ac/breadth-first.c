// Breadth-first search over (knights visited, square), with the moves tried in name order.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A square is 8 * column + row, which is the order of names. A state is 64 * visited + square.
enum { STATES = 64 << 14, NONE = -1 };
static char board[64], seen[STATES];
static int knights_near[64], moves[64][27], move_count[64], queue[STATES], parent[STATES];

static int adjacent(int a, int b) { return abs(a / 8 - b / 8) <= 1 && abs(a % 8 - b % 8) <= 1; }

static int can_move(int from, int to) {
    int dx = to / 8 - from / 8, dy = to % 8 - from % 8;
    if (from == to || (dx && dy && abs(dx) != abs(dy))) return 0;
    int step = (to - from) / abs(dx ? dx : dy);
    for (int square = to; square != from; square -= step)
        if (board[square] != '.' && board[square] != 'Q') return 0;
    return 1;
}

// Fills the tables, and returns the set of all knights.
static int survey(void) {
    int knights = 0;
    memset(knights_near, 0, sizeof knights_near);
    for (int from = 0; from < 64; from++) {
        move_count[from] = 0;
        for (int to = 0; to < 64; to++) {
            if (can_move(from, to)) moves[from][move_count[from]++] = to;
            if (board[from] == 'N' && adjacent(from, to)) knights_near[to] |= 1 << knights;
        }
        knights += board[from] == 'N';
    }
    return (1 << knights) - 1;
}

static int find(char piece) { return (char *)memchr(board, piece, 64) - board; }

// Returns the place in the queue at which the best path ends.
static int search(void) {
    int all = survey(), queen = find('Q'), bishop = find('B'), length = 1;
    memset(seen, 0, 64 * (all + 1));
    queue[0] = 64 * knights_near[queen] + queen;
    parent[0] = NONE;
    seen[queue[0]] = 1;
    for (int head = 0; head < length; head++) {
        int visited = queue[head] / 64, from = queue[head] % 64;
        if (visited == all && adjacent(from, bishop)) return head;
        for (int i = 0; i < move_count[from]; i++) {
            int to = moves[from][i], state = 64 * (visited | knights_near[to]) + to;
            if (seen[state]) continue;
            seen[state] = 1;
            parent[length] = head;
            queue[length++] = state;
        }
    }
    return NONE;
}

static void print_path(int place) {
    if (place == NONE) return;
    print_path(parent[place]);
    printf("%c%d", 'a' + queue[place] % 64 / 8, queue[place] % 8 + 1);
}

int main(void) {
    int scenarios;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        for (int row = 7; row >= 0; row--)
            for (int column = 0; column < 8; column++) scanf(" %c", &board[8 * column + row]);
        int end = search();
        printf("Scenario #%d:\n", scenario);
        print_path(end);
        puts(end == NONE ? "impossible\n" : "\n");
    }
}
