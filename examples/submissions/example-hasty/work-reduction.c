// Clears a table of every agent's cost for every amount of work, ten times too long.
#include <stdio.h>
#include <string.h>

static int cost[101][1000001];

int main(void) {
    int work, target, agents, agent, unit, half;
    scanf("%*d");
    for (int number = 1; scanf("%d %d %d", &work, &target, &agents) == 3; number++) {
        memset(cost, 0, sizeof cost);
        for (int i = 0; i < agents && scanf("%d %d %d", &agent, &unit, &half) == 3; i++)
            for (int left = target + 1, *least = cost[agent]; left <= work; left++) {
                least[left] = least[left - 1] + unit;
                if (left / 2 >= target && least[left / 2] + half < least[left]) least[left] = least[left / 2] + half;
            }
        printf("Case %d\n", number);
        for (agent = 1; agent <= agents; agent++) printf("%d %d\n", agent, cost[agent][work]);
    }
}
