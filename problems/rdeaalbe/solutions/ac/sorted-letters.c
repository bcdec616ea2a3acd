// Sort the inner letters of every word; binary search counts its copies in the sorted dictionary.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char dictionary[10000][101], sentence[10001];
static int n;

static int by_letter(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }

static int by_text(const void *a, const void *b) { return strcmp(a, b); }

static void sort_inner_letters(char *word) {
    size_t length = strlen(word);
    if (length > 3) qsort(word + 1, length - 2, 1, by_letter);
}

static int words_before(const char *word, int or_equal) {
    int low = 0, high = n;
    while (low < high) {
        int middle = (low + high) / 2;
        if (strcmp(dictionary[middle], word) < or_equal) low = middle + 1;
        else high = middle;
    }
    return low;
}

int main(void) {
    int scenarios, m;
    scanf("%d", &scenarios);
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        scanf("%d", &n);
        for (int i = 0; i < n; i++) {
            scanf("%100s", dictionary[i]);
            sort_inner_letters(dictionary[i]);
        }
        qsort(dictionary, n, sizeof *dictionary, by_text);
        printf("Scenario #%d:\n", scenario);
        for (scanf("%d", &m); m > 0; m--) {
            scanf(" %10000[^\n]", sentence);
            unsigned count = 1; // It may wrap around, but only on its way to 0.
            for (char *word = strtok(sentence, " "); word; word = strtok(NULL, " ")) {
                sort_inner_letters(word);
                count *= words_before(word, 1) - words_before(word, 0);
            }
            printf("%u\n", count);
        }
        puts("");
    }
}
