/* Gives each letter a random 64-bit weight, so that a sum stands for a word's inner letters. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { SLOTS = 1 << 15 };
static uint64_t weight[3][128];
static struct slot { uint64_t key; unsigned count; } table[SLOTS];

static struct slot *slot_of(const char *word) {
    size_t length = strlen(word);
    uint64_t key = 0;
    for (size_t i = 0; i < length; i++) key += weight[i == 0 ? 0 : i == length - 1 ? 1 : 2][(int)word[i]];
    size_t at = key % SLOTS;
    while (table[at].count && table[at].key != key) at = (at + 1) % SLOTS;
    table[at].key = key;
    return &table[at];
}

int main(void) {
    static char line[10002];
    uint64_t state = 88172645463325252u;
    for (int i = 0; i < 3 * 128; i++) {
        state ^= state << 13, state ^= state >> 7, state ^= state << 17;
        weight[i / 128][i % 128] = state;
    }
    int scenarios, count;
    scanf("%d", &scenarios);
    for (int s = 1; s <= scenarios; s++) {
        memset(table, 0, sizeof table);
        for (scanf("%d", &count); count > 0; count--) {
            scanf("%s", line);
            slot_of(line)->count++;
        }
        printf("Scenario #%d:\n", s);
        for (scanf("%d", &count); count > 0; count--) {
            scanf(" %[^\n]", line);
            /* It wraps only if a zero is still to come. */
            unsigned product = 1;
            for (char *word = strtok(line, " "); word; word = strtok(NULL, " ")) product *= slot_of(word)->count;
            printf("%u\n", product);
        }
        putchar('\n');
    }
}
