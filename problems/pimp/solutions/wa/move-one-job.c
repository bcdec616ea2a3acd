/* Moves single jobs while that saves money, and stops at a local optimum. */
#include <stdio.h>

static int n, price[14][14], order[14];

static int improve(void) {
    for (int from = 0; from < n; from++)
        for (int step = -1; step <= 1; step += 2) {
            int job = order[from], change = 0;
            for (int to = from + step; to >= 0 && to < n; to += step) {
                change += step * (price[job][order[to]] - price[order[to]][job]);
                if (change >= 0) continue;
                for (int i = from; i != to; i += step) order[i] = order[i + step];
                order[to] = job;
                return 1;
            }
        }
    return 0;
}

int main(void) {
    int scenarios;
    scanf("%d", &scenarios);
    for (int s = 1; s <= scenarios; s++) {
        scanf("%d", &n);
        for (int i = 0; i < n * n; i++) scanf("%d", &price[i / n][i % n]);
        for (int i = 0; i < n; i++) order[i] = i;
        while (improve()) {}
        int total = 0;
        for (int i = 0; i < n; i++)
            for (int j = 0; j <= i; j++) total += price[order[i]][order[j]];
        printf("Scenario #%d:\nYou have officially been pimped for only $%d\n\n", s, total);
    }
}
