/* Colours each group of bugs by breadth-first search over a matrix of interactions. */
#include <stdio.h>
#include <string.h>

static char met[2001][2001];

static int consistent(int n) {
    int gender[2001] = {0}, queue[2001], head = 0, tail = 0;
    for (int start = 1; start <= n; start++) {
        if (gender[start]) continue;
        gender[queue[tail++] = start] = 1;
        while (head < tail) {
            int bug = queue[head++];
            for (int other = 1; other <= n; other++) {
                if (!met[bug][other]) continue;
                if (gender[other] == gender[bug]) return 0;
                if (!gender[other]) gender[queue[tail++] = other] = -gender[bug];
            }
        }
    }
    return 1;
}

int main(void) {
    int scenarios, n, m, a, b;
    scanf("%d", &scenarios);
    for (int s = 1; s <= scenarios; s++) {
        scanf("%d %d", &n, &m);
        for (int bug = 1; bug <= n; bug++) memset(met[bug], 0, n + 1);
        while (m--) {
            scanf("%d %d", &a, &b);
            met[a][b] = met[b][a] = 1;
        }
        printf("Scenario #%d:\n%s bugs found!\n\n", s, consistent(n) ? "No suspicious" : "Suspicious");
    }
}
