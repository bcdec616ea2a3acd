// Find the sets of pieces that one trip can move, then split each set into the fewest of those.
#include <stdio.h>

static int weight[1 << 10], one_trip[1 << 10], trips[1 << 10];

int main(void) {
    int scenarios, n, first, second;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        scanf("%d %d %d", &n, &first, &second);
        for (int i = 0; i < n; i++) scanf("%d", &weight[1 << i]);
        for (int set = 1; set < 1 << n; set++) {
            int lowest = set & -set;
            weight[set] = weight[lowest] + weight[set ^ lowest];
            one_trip[set] = weight[set] <= second;
            for (int part = set; part; part = (part - 1) & set)
                one_trip[set] |= weight[part] <= first && weight[set ^ part] <= second;
            trips[set] = n;
            for (int part = set; part; part = (part - 1) & set)
                if (one_trip[part] && trips[set ^ part] + 1 < trips[set])
                    trips[set] = trips[set ^ part] + 1;
        }
        printf("Scenario #%d:\n%d\n\n", scenario, trips[(1 << n) - 1]);
    }
}
