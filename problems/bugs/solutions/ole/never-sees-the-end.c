/* Loops while scanf is not 0, but at the end of the input it returns -1. */
#include <stdio.h>

int main(void) {
    static int up[2001], flip[2001];
    int number = 0, bugs, pairs, ends[2];
    scanf("%*d");
    while (scanf("%d %d", &bugs, &pairs)) {
        for (int i = 1; i <= bugs; i++) up[i] = 0;
        int odd_cycle = 0;
        for (; pairs > 0; pairs--) {
            int same = 1;
            for (int *end = ends; end < ends + 2; end++)
                for (scanf("%d", end); up[*end]; *end = up[*end]) same ^= flip[*end];
            if (ends[0] == ends[1]) odd_cycle |= same;
            else up[ends[0]] = ends[1], flip[ends[0]] = same;
        }
        printf("Scenario #%d:\n", ++number);
        puts(odd_cycle ? "Suspicious bugs found!\n" : "No suspicious bugs found!\n");
    }
}
