// Lists the sets of pieces that one trip can take, and covers all pieces with the fewest.
#include <stdio.h>

int main(void) {
    int n, first, second;
    scanf("%*d");
    for (int scenario = 1; scanf("%d %d %d", &n, &first, &second) == 3; scenario++) {
        int weight[1024] = {0}, fits[1024] = {0}, trips[1024] = {0};
        for (int piece = 0; piece < n; piece++) scanf("%d", &weight[1 << piece]);
        for (int set = 1; set < 1 << n; set++) {
            weight[set] = weight[set & -set] + weight[set & (set - 1)];
            fits[set] = weight[set] <= second;
            trips[set] = n;
            for (int part = set; part; part = (part - 1) & set)
                fits[set] |= weight[part] <= first && weight[set ^ part] <= second;
            for (int part = set; part; part = (part - 1) & set)
                if (fits[part] && trips[set ^ part] < trips[set]) trips[set] = trips[set ^ part] + 1;
        }
        printf("Scenario #%d:\n%d\n\n", scenario, trips[(1 << n) - 1]);
    }
}
