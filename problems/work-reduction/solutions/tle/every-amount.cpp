// Fills a table with the cost of every amount of work, anew for each agent.
#include <algorithm>
#include <climits>
#include <iostream>
#include <set>
#include <vector>
using namespace std;

int main() {
    int cases, n, m, agents;
    cin >> cases;
    for (int x = 1; x <= cases && cin >> n >> m >> agents; x++) {
        set<pair<long long, int>> ranking;
        for (int number, a, b; agents-- && cin >> number >> a >> b;) {
            vector<long long> cost(n + 1, LLONG_MAX / 2);
            cost[n] = 0;
            for (int left = n; left > m; left--) {
                cost[left - 1] = min(cost[left - 1], cost[left] + a);
                cost[left / 2] = min(cost[left / 2], cost[left] + b);
            }
            ranking.emplace(cost[m], number);
        }
        cout << "Case " << x << '\n';
        for (auto [cost, number] : ranking) cout << number << ' ' << cost << '\n';
    }
}
