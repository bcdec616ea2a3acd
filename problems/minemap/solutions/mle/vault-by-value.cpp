// A recursive flood fill that takes the mines by value: one copy of the vault for each room.
#include <iostream>
#include <string>
#include <vector>
using namespace std;

vector<string> drawing;

void visit(vector<string> mines, int r, int c) {
    drawing[r][c] = '.';
    for (int d = 0; d < 9; d++)
        if (mines[r + d / 3 - 1][c + d % 3 - 1] == '*') drawing[r][c] = '#';
    for (int d = 0; d < 9 && drawing[r][c] == '.'; d++) {
        int y = r + d / 3 - 1, x = c + d % 3 - 1;
        if (drawing[y][x] == '?') visit(mines, y, x);
    }
}

int main() {
    int scenarios, n, mines;
    cin >> scenarios;
    for (int number = 1; number <= scenarios && cin >> n >> mines; number++) {
        drawing.assign(n + 2, string(n + 2, ' '));
        for (int r = 1; r <= n; r++) drawing[r].replace(1, n, n, '?');
        for (int r, c; mines-- && cin >> r >> c;) drawing[r][c] = '*';
        visit(drawing, n / 2 + 1, n / 2 + 1);
        cout << "Scenario #" << number << ":\n";
        for (int r = 1; r <= n; r++) cout << drawing[r].substr(1, n) << '\n';
        cout << '\n';
    }
}
