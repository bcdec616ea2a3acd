// Marks a room when it leaves the queue, so that the queue fills with copies of each room.
#include <bits/stdc++.h>
using namespace std;

struct Room {
    long long row, column;
};

int main() {
    int scenarios, n, mines;
    cin >> scenarios;
    for (int number = 1; number <= scenarios && cin >> n >> mines; number++) {
        vector<string> vault(n + 2, string(n + 2, ' '));
        for (int r = 1; r <= n; r++) vault[r].replace(1, n, n, '?');
        for (int r, c; mines-- && cin >> r >> c;) vault[r][c] = '*';
        deque<Room> todo{{n / 2 + 1, n / 2 + 1}};
        for (; !todo.empty(); todo.pop_front()) {
            auto [r, c] = todo.front();
            bool loud = false;
            for (int d = 0; d < 9; d++) loud |= vault[r + d / 3 - 1][c + d % 3 - 1] == '*';
            vault[r][c] = loud ? '#' : '.';
            for (int d = 0; d < 9 && !loud; d++) {
                Room next{r + d / 3 - 1, c + d % 3 - 1};
                if (vault[next.row][next.column] == '?') todo.push_back(next);
            }
        }
        cout << "Scenario #" << number << ":\n";
        for (int r = 1; r <= n; r++) cout << vault[r].substr(1, n) << '\n';
        cout << '\n';
    }
}
