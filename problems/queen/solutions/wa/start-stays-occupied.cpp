// Leaves the Q on the board, so that the queen can never return over her first square.
#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <queue>
#include <set>
#include <string>
#include <tuple>
#include <vector>
using namespace std;

string solve(const vector<string>& rows) {
    auto piece = [&](int x, int y) { return min(x, y) < 0 || max(x, y) > 7 ? 'P' : rows[7 - y][x]; };
    vector<pair<int, int>> knights;
    int qx = 0, qy = 0, bx = 0, by = 0;
    for (int x = 0; x < 8; x++)
        for (int y = 0; y < 8; y++) {
            if (piece(x, y) == 'N') knights.emplace_back(x, y);
            if (piece(x, y) == 'Q') qx = x, qy = y;
            if (piece(x, y) == 'B') bx = x, by = y;
        }
    vector<bool> seen(64 << knights.size());
    queue<tuple<int, int, int, string>> todo;
    auto push = [&](int x, int y, int met, const string& path) {
        for (size_t k = 0; k < knights.size(); k++)
            if (abs(knights[k].first - x) < 2 && abs(knights[k].second - y) < 2) met |= 1 << k;
        if (seen[met * 64 + x * 8 + y]) return;
        seen[met * 64 + x * 8 + y] = true;
        todo.emplace(x, y, met, path + char('a' + x) + char('1' + y));
    };
    for (push(qx, qy, 0, ""); !todo.empty(); todo.pop()) {
        auto [x, y, met, path] = todo.front();
        if (met + 1 == 1 << knights.size() && abs(x - bx) < 2 && abs(y - by) < 2) return path;
        set<pair<int, int>> targets;
        for (int dx : {-1, 0, 1})
            for (int dy : {-1, 0, 1})
                for (int k = 1; (dx || dy) && piece(x + k * dx, y + k * dy) == '.'; k++)
                    targets.emplace(x + k * dx, y + k * dy);
        for (auto [tx, ty] : targets) push(tx, ty, met, path);
    }
    return "impossible";
}

int main() {
    int scenarios;
    cin >> scenarios;
    for (int i = 1; i <= scenarios; i++) {
        vector<string> rows(8);
        for (string& row : rows) cin >> row;
        cout << "Scenario #" << i << ":\n" << solve(rows) << "\n\n";
    }
}
