/* Two processes hold 150 MiB between them, and each computes for three seconds. */
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { BYTES = 75 << 20, PAGE = 4096, SECONDS = 3 };

int main(void) {
    pid_t child = fork();
    volatile char *held = malloc(BYTES);
    if (child < 0 || !held) return 1;
    while (clock() < SECONDS * CLOCKS_PER_SEC)
        for (int at = 0; at < BYTES; at += PAGE) held[at]++;
    if (child > 0) wait(NULL);
    return 0;
}
