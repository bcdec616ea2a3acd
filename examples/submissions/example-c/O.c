// Cuts the town into strips, and always walks to the nearest house of the strip. Valid, but long.
#include <stdio.h>
#include <stdlib.h>

static struct house { int x, y, number; } town[256];

static int westmost_first(const void *a, const void *b) {
    const struct house *one = a, *other = b;
    return one->x != other->x ? one->x - other->x : one->y - other->y;
}

static int squared(struct house a, struct house b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

static void walk(struct house *route, int size) {
    printf("%d %d", size, route[0].number);
    for (int stop = 1; stop < size; stop++) {
        for (int other = stop + 1; other < size; other++) {
            struct house next = route[other];
            if (squared(route[stop - 1], next) < squared(route[stop - 1], route[stop])) {
                route[other] = route[stop];
                route[stop] = next;
            }
        }
        printf(" %d", route[stop].number);
    }
    putchar('\n');
}

int main(void) {
    int n, k;
    scanf("%*d");
    for (int number = 1; scanf("%d %d", &n, &k) == 2; number++) {
        for (int i = 0; i < n; i++) {
            scanf("%d %d", &town[i].x, &town[i].y);
            town[i].number = i + 1;
        }
        printf("case %d %c\n", number, n > 1 ? 'Y' : 'N');
        if (n < 2) continue;
        qsort(town, n, sizeof *town, westmost_first);
        int strips = n / 50 + 1 < k ? n / 50 + 1 : k;
        for (int i = 0; i < strips; i++) walk(town + n * i / strips, n * (i + 1) / strips - n * i / strips);
        for (int i = strips; i < k; i++) puts("0");
    }
}
