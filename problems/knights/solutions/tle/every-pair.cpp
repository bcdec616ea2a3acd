// Works out the chord between every two chairs: fifty million sines for a full table.
#include <cmath>
#include <cstdio>
#include <iostream>
#include <vector>

int main() {
    int total;
    std::cin >> total;
    for (int scenario = 1; scenario <= total; scenario++) {
        size_t chairs;
        std::cin >> chairs;
        std::vector<double> angles;
        double longest = 0;
        for (double p, q; angles.size() < chairs && std::cin >> p >> q;) {
            angles.push_back(2 * M_PI * p / q);
            for (double other : angles)
                longest = std::fmax(longest, 2 * chairs * std::sin((angles.back() - other) / 2));
        }
        std::printf("Scenario #%d:\n%.2f\n\n", scenario, longest);
    }
}
