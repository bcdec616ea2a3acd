/* Copies its input, as a solution with a large output would write it. */
#include <unistd.h>

int main(void) {
    static char block[1 << 17];
    for (long size; (size = read(0, block, sizeof block)) > 0;)
        if (write(1, block, size) != size) return 1;
}
