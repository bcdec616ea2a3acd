// Tries every number of halvings, with single units for the rest.
#include <stdio.h>
#include <stdlib.h>

static int ascending(const void *a, const void *b) {
    return (*(long long *)a > *(long long *)b) - (*(long long *)a < *(long long *)b);
}

int main(void) {
    int work, target, agents;
    scanf("%*d");
    for (int number = 1; scanf("%d %d %d", &work, &target, &agents) == 3; number++) {
        long long offers[100], agent, unit, half;
        for (int i = 0; i < agents; i++) {
            scanf("%lld %lld %lld", &agent, &unit, &half);
            long long least = (work - target) * unit;
            for (int halvings = 1; work >> halvings >= target; halvings++) {
                long long cost = halvings * half + ((work >> halvings) - target) * unit;
                if (cost < least) least = cost;
            }
            offers[i] = least * 128 + agent;
        }
        qsort(offers, agents, sizeof *offers, ascending);
        printf("Case %d\n", number);
        for (int i = 0; i < agents; i++) printf("%lld %lld\n", offers[i] % 128, offers[i] / 128);
    }
}
