/* Tries all 14! orders; cutting off those that already cost too much is not enough. */
#include <limits.h>
#include <stdio.h>

static int n, best, price[14][14];

static void search(int done, int spent) {
    if (spent >= best) return;
    if (done == (1 << n) - 1) best = spent;
    for (int job = 0; job < n; job++) {
        if (done & 1 << job) continue;
        int cost = price[job][job];
        for (int before = 0; before < n; before++)
            if (done & 1 << before) cost += price[job][before];
        search(done | 1 << job, spent + cost);
    }
}

int main(void) {
    int count;
    scanf("%d", &count);
    for (int number = 1; number <= count; number++) {
        scanf("%d", &n);
        for (int cell = 0; cell < n * n; cell++) scanf("%d", &price[cell / n][cell % n]);
        best = INT_MAX;
        search(0, 0);
        printf("Scenario #%d:\nYou have officially been pimped for only $%d\n\n", number, best);
    }
}
