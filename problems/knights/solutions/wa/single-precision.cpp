// The right method in float, whose seven digits do not always settle the second decimal.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <numbers>
#include <vector>
using namespace std;

int main() {
    int scenarios;
    cin >> scenarios;
    for (int number = 1; number <= scenarios; number++) {
        int n, p, q;
        cin >> n;
        vector<float> turns;
        for (int i = 0; i < n && cin >> p >> q; i++) turns.push_back(float(p) / q);
        float best = 0;
        for (float turn : turns) {
            int after = lower_bound(turns.begin(), turns.end(), turn + 0.5f) - turns.begin();
            for (int j : {after - 1, after % n})
                best = max(best, 2 * n * sin(numbers::pi_v<float> * abs(turns[j] - turn)));
        }
        printf("Scenario #%d:\n%.2f\n\n", number, best);
    }
}
