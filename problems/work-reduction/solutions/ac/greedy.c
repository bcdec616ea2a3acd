// While a halving is allowed, pays the lesser of its price and that of the same units singly.
#include <stdio.h>
#include <stdlib.h>

struct offer {
    int agent, cost;
};

static int by_cost(const void *left, const void *right) {
    const struct offer *a = left, *b = right;
    return a->cost != b->cost ? a->cost - b->cost : a->agent - b->agent;
}

int main(void) {
    int cases, n, m, agents;
    struct offer offers[100];
    if (scanf("%d", &cases) != 1) return 1;
    for (int x = 1; x <= cases && scanf("%d %d %d", &n, &m, &agents) == 3; x++) {
        for (int i = 0; i < agents; i++) {
            int a, b, left = n, cost = 0;
            if (scanf("%d %d %d", &offers[i].agent, &a, &b) != 3) return 1;
            for (; left / 2 >= m; left /= 2) {
                int singly = (left - left / 2) * a;
                cost += singly < b ? singly : b;
            }
            offers[i].cost = cost + (left - m) * a;
        }
        qsort(offers, agents, sizeof *offers, by_cost);
        printf("Case %d\n", x);
        for (int i = 0; i < agents; i++) printf("%d %d\n", offers[i].agent, offers[i].cost);
    }
}
