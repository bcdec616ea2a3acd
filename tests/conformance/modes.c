#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *volatile kept[10000];
volatile int one = 1;

int depth(int left) {
    int below = left ? depth(left - 1) : -1;
    return below + one;
}

int main(int argc, char **argv) {
    int mode = 3;
    char word[99];
    if (argc == 1 && scanf("%d", &mode) != 1) return 1;
    if (mode == 3) abort();
    while (mode == 4 && one) {}
    for (int i = 0; (mode == 5 || mode == 6) && i < 10000; i++) {
        int slot = mode == 5 ? i : i % 512;
        free(kept[slot]);
        kept[slot] = memset(malloc(65536), 1, 65536);
    }
    if (mode == 8 && scanf("%98s", word) == 1) printf("%s größe ✓\n", word);
    else printf("%d\n", mode == 7 ? depth(100000) : mode);
}
