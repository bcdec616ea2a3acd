/* Orders the layers by selection sort, whose swaps disturb the order within a layer. */
#include <stdio.h>
#include <string.h>

#define NAME "%1000[A-Za-z0-9.]"
static struct { char name[1001], rows[100][101]; int h, w; } files[100];
static struct { char id[1001], anchor[1001]; int x, y, file, layer; } css[500];
static char screen[1000][1000], word[1001];

static void read_entry(int i) {
    scanf(" #" NAME " { pos-x : %d px ; pos-y : %d px ;", css[i].id, &css[i].x, &css[i].y);
    scanf(" position : %[a-z]", word);
    css[i].anchor[0] = 0;
    if (word[0] == 'r') scanf(" = " NAME, css[i].anchor);
    scanf(" ; file : " NAME " ; layer : %d ; }", word, &css[i].layer);
    for (css[i].file = 0; strcmp(files[css[i].file].name, word);) css[i].file++;
}

static void place(int i) {
    if (!css[i].anchor[0]) return;
    int j = 0;
    while (strcmp(css[j].id, css[i].anchor)) j++;
    place(j);
    css[i].x += css[j].x, css[i].y += css[j].y, css[i].anchor[0] = 0;
}

int main(void) {
    int scenarios, n, order[500];
    scanf("%d", &scenarios);
    for (int s = 1; s <= scenarios; s++) {
        scanf("%d", &n);
        for (int f = 0; f < n; f++) {
            scanf("%s %d %d", files[f].name, &files[f].h, &files[f].w);
            for (int r = 0; r < files[f].h; r++) scanf("%s", files[f].rows[r]);
        }
        scanf("%d", &n);
        for (int i = 0; i < n; i++) read_entry(order[i] = i);
        memset(screen, ' ', sizeof screen);
        int width = 0, height = 0;
        for (int i = 0; i < n; i++) {
            int low = i;
            for (int j = i; j < n; j++)
                if (css[order[j]].layer < css[order[low]].layer) low = j;
            int e = order[low], f = css[e].file;
            order[low] = order[i];
            place(e);
            for (int r = 0; r < files[f].h; r++)
                for (int c = 0; c < files[f].w; c++)
                    if (files[f].rows[r][c] != '.') screen[css[e].y + r][css[e].x + c] = files[f].rows[r][c];
            if (css[e].x + files[f].w > width) width = css[e].x + files[f].w;
            if (css[e].y + files[f].h > height) height = css[e].y + files[f].h;
        }
        printf("Scenario #%d:\n", s);
        for (int r = 0; r < height; r++) printf("%.*s\n", width, screen[r]);
        puts("");
    }
}
