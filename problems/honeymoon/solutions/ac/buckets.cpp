// For each lowest height allowed, floods the map while the highest allowed rises by steps.
#include <algorithm>
#include <fstream>
#include <vector>
using namespace std;

// The least peak of a route that never goes below `floor`, or -1.
int least_peak(vector<int> height, int n, int floor) {
    vector<int> waiting[201];
    int peak = 0;
    auto offer = [&](int cell) {
        if (height[cell] >= floor) waiting[max(peak, height[cell])].push_back(cell);
        height[cell] = -1;
    };
    for (offer(0); peak <= 200; peak++) {
        while (!waiting[peak].empty()) {
            int cell = waiting[peak].back();
            waiting[peak].pop_back();
            if (cell == n * n - 1) return peak;
            if (cell >= n) offer(cell - n);
            if (cell + n < n * n) offer(cell + n);
            if (cell % n > 0) offer(cell - 1);
            if (cell % n < n - 1) offer(cell + 1);
        }
    }
    return -1;
}

int main() {
    ifstream in("honeymoon.in");
    ofstream out("honeymoon.out");
    int scenarios, n;
    in >> scenarios;
    for (int i = 1; i <= scenarios && in >> n; i++) {
        vector<int> height(n * n);
        for (int& h : height) in >> h;
        int best = 200;
        for (int floor = 0, peak; (peak = least_peak(height, n, floor)) >= 0; floor++)
            best = min(best, peak - floor);
        out << "Scenario #" << i << ":\n" << best << "\n\n";
    }
}
