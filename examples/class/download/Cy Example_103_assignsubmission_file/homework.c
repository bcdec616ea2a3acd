#include <stdio.h>

int main(void) {
    printf("%d\n", largest); /* This does not compile. */
}
