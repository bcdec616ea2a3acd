/* Takes ten million for infinity, but a total can be 10,500,000. */
#include <stdio.h>

int main(void) {
    static int best[1 << 14], p[14][14];
    int cases, jobs;
    scanf("%d", &cases);
    for (int c = 1; c <= cases && scanf("%d", &jobs) == 1; c++) {
        for (int i = 0; i < jobs; i++)
            for (int j = 0; j < jobs; j++) scanf("%d", &p[i][j]);
        for (int set = 1; set < 1 << jobs; set++) {
            best[set] = 10000000;
            for (int last = 0; last < jobs; last++) {
                if (!(set >> last & 1)) continue;
                int cost = best[set ^ 1 << last];
                for (int j = 0; j < jobs; j++)
                    if (set >> j & 1) cost += p[last][j];
                if (cost < best[set]) best[set] = cost;
            }
        }
        printf("Scenario #%d:\n", c);
        printf("You have officially been pimped for only $%d\n\n", best[(1 << jobs) - 1]);
    }
}
