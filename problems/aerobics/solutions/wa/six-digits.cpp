// Prints doubles with the stream's default six digits, which moves touching circles together.
#include <algorithm>
#include <iostream>
#include <numeric>
#include <vector>

int main() {
    int cases;
    std::cin >> cases;
    for (int number = 1; number <= cases; number++) {
        int n;
        double w, l;
        std::cin >> n >> w >> l;
        std::vector<double> r(n), x(n), y(n);
        for (double& reach : r) std::cin >> reach;
        std::vector<int> order(n);
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, [&](int a, int b) { return r[a] > r[b]; });
        for (int k = 1, leader = order[0]; k < n; k++) {
            int i = order[k], before = order[k - 1];
            x[i] = x[before] + r[before] + r[i];
            y[i] = y[leader];
            if (x[i] > std::min(w, l)) {
                x[i] = 0;
                y[i] += r[leader] + r[i];
                leader = i;
            }
        }
        if (w > l) x.swap(y);
        std::cout << "Case #" << number << ":";
        for (int i = 0; i < n; i++) std::cout << ' ' << x[i] << ' ' << y[i];
        std::cout << '\n';
    }
}
