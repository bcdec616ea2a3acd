// Two pointers: as a chair moves round the table, so does the last one within half a turn of it.
#include <math.h>
#include <stdio.h>

// Angles as parts of a turn, twice round the table.
static double turn[20000];

int main(void) {
    int scenarios, n, p, q;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        scanf("%d", &n);
        for (int i = 0; i < n; i++) {
            scanf("%d %d", &p, &q);
            turn[i] = (double)p / q;
            turn[i + n] = turn[i] + 1;
        }
        double widest = 0;
        for (int near = 0, far = 0; near < n; near++) {
            // The margin keeps rounding from hiding two opposite chairs from each other.
            while (turn[far + 1] - turn[near] <= 0.5 + 1e-12) far++;
            widest = fmax(widest, turn[far] - turn[near]);
        }
        printf("Scenario #%d:\n%.2f\n\n", scenario, 2 * n * sin(acos(-1) * widest));
    }
}
