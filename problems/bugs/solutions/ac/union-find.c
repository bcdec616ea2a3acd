// Union-find over each bug (2b) and its opposite (2b + 1): the two must never be joined.
#include <stdio.h>

static int parent[2 * 2001];

static int find(int x) { return parent[x] == x ? x : (parent[x] = find(parent[x])); }

static void join(int a, int b) {
    int root_a = find(a), root_b = find(b);
    parent[root_a] = root_b;
}

int main(void) {
    int scenarios, n, m, a, b;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        scanf("%d %d", &n, &m);
        for (int i = 0; i <= 2 * n + 1; i++) parent[i] = i;
        while (m--) {
            scanf("%d %d", &a, &b);
            join(2 * a, 2 * b + 1);
            join(2 * a + 1, 2 * b);
        }
        int suspicious = 0;
        for (int bug = 1; bug <= n; bug++) suspicious |= find(2 * bug) == find(2 * bug + 1);
        printf("Scenario #%d:\n", scenario);
        puts(suspicious ? "Suspicious bugs found!\n" : "No suspicious bugs found!\n");
    }
}
