// The least cost of each set of jobs, found by trying each of its jobs as the last.
#include <limits.h>
#include <stdio.h>

static int n, price[14][14], least[1 << 14];

// The set holds the job itself, which adds its base price.
static int cost_as_last(int job, int set) {
    int cost = 0;
    for (int other = 0; other < n; other++)
        if (set >> other & 1) cost += price[job][other];
    return cost;
}

int main(void) {
    int scenarios;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        scanf("%d", &n);
        for (int i = 0; i < n * n; i++) scanf("%d", &price[i / n][i % n]);
        for (int set = 1; set < 1 << n; set++) {
            least[set] = INT_MAX;
            for (int job = 0; job < n; job++) {
                if (!(set >> job & 1)) continue;
                int cost = least[set ^ 1 << job] + cost_as_last(job, set);
                if (cost < least[set]) least[set] = cost;
            }
        }
        printf("Scenario #%d:\n", scenario);
        printf("You have officially been pimped for only $%d\n\n", least[(1 << n) - 1]);
    }
}
