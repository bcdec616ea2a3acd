// Never moves on to the next student, and so prints without end.
#include <stdio.h>

int main(void) {
    int students, width, length, reach, x = 0;
    scanf("%*d %d %d %d", &students, &width, &length);
    printf("Case #1:");
    for (int student = 0; student < students;) {
        scanf("%d", &reach);
        printf(" %d 0", x);
        x = (x + 2 * reach) % width;
    }
}
