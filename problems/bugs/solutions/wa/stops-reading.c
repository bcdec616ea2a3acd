/* Stops at the first conflict, and takes the unread interactions for the next scenario. */
#include <stdio.h>

static int parent[4002];

static int find(int x) { return parent[x] == x ? x : (parent[x] = find(parent[x])); }

int main(void) {
    int scenarios, n, m, a, b;
    scanf("%d", &scenarios);
    for (int s = 1; s <= scenarios && scanf("%d %d", &n, &m) == 2; s++) {
        for (int i = 0; i < 4002; i++) parent[i] = i;
        int conflict = 0;
        while (!conflict && m-- > 0 && scanf("%d %d", &a, &b) == 2) {
            conflict = find(2 * a) == find(2 * b);
            int first = find(2 * a), second = find(2 * b + 1);
            parent[first] = second;
            first = find(2 * a + 1), second = find(2 * b);
            parent[first] = second;
        }
        printf("Scenario #%d:\n%suspicious bugs found!\n\n", s, conflict ? "S" : "No s");
    }
}
