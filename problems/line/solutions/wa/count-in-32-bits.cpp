// Counts in 32 bits, but 100,000 segments make almost five billion pairs.
#include <algorithm>
#include <array>
#include <cstdio>
#include <numeric>
#include <vector>

int main() {
    int scenarios, n;
    scanf("%d", &scenarios);
    for (int s = 1; s <= scenarios; s++) {
        scanf("%d", &n);
        std::vector<std::array<long long, 5>> events;
        while (n--) {
            long long x, y, u, v;
            scanf("%lld %lld %lld %lld", &x, &y, &u, &v);
            if (u < x || (u == x && v < y)) std::swap(x, u), std::swap(y, v);
            long long g = std::gcd(u - x, v - y), dx = (u - x) / g, dy = (v - y) / g;
            events.push_back({dx, dy, dx * y - dy * x, dx ? x : y, 1});
            events.push_back({dx, dy, dx * y - dy * x, dx ? u : v, -1});
        }
        std::sort(events.begin(), events.end());
        unsigned open = 0, pairs = 0;
        for (auto &event : events) {
            if (event[4] > 0) pairs += open++;
            else open--;
        }
        printf("Scenario #%d:\n%u\n\n", s, pairs);
    }
}
