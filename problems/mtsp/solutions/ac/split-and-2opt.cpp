// One tour by 2-opt, then the best split while men are left; a split that makes routes meet is refused.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <vector>
using namespace std;
using Route = vector<int>;

int x[256], y[256];
double d[256][256];

void two_opt(Route& r) {
    int n = r.size();
    for (bool better = true; better;) {
        better = false;
        for (int i = 0; i < n; i++)
            for (int j = i + 2; j < n; j++) {
                int a = r[i], b = r[i + 1], c = r[j], e = r[j + 1 < n ? j + 1 : 0];
                if (d[a][c] + d[b][e] < d[a][b] + d[c][e] - 1e-9) {
                    reverse(r.begin() + i + 1, r.begin() + j + 1);
                    better = true;
                }
            }
    }
}

int side(int a, int b, int c) {
    int turn = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    return (turn > 0) - (turn < 0);
}

bool overlap(const int* v, int a, int b, int c, int e) {
    return max(v[a], v[b]) >= min(v[c], v[e]) && max(v[c], v[e]) >= min(v[a], v[b]);
}

// Whether the edge that closes route `own` meets another route.
bool meets(const vector<Route>& routes, size_t own) {
    int a = routes[own].front(), b = routes[own].back();
    for (size_t other = 0; other < routes.size(); other++) {
        if (other == own) continue;
        int c = routes[other].back();
        for (int e : routes[other]) {
            if (overlap(x, a, b, c, e) && overlap(y, a, b, c, e) &&
                side(a, b, c) * side(a, b, e) <= 0 && side(c, e, a) * side(c, e, b) <= 0)
                return true;
            c = e;
        }
    }
    return false;
}

// Whether any edge of `p` meets any edge of `q`.
bool routes_meet(const Route& p, const Route& q) {
    vector<Route> pair{{p.back(), p.back()}, q};
    for (int house : p) {
        pair[0] = {pair[0][1], house};
        if (meets(pair, 0)) return true;
    }
    return false;
}

bool split(vector<Route>& routes) {
    double best = 1e-9;
    int which = -1, from = 0, to = 0;
    for (size_t w = 0; w < routes.size(); w++) {
        const Route& r = routes[w];
        int n = r.size();
        for (int i = 0; i < n; i++)
            for (int j = i + 2; j < n && j - i <= n - 2; j++) {
                int a = r[i], b = r[i + 1], c = r[j], e = r[j + 1 < n ? j + 1 : 0];
                double gain = d[a][b] + d[c][e] - d[b][c] - d[a][e];
                if (gain > best) best = gain, which = w, from = i + 1, to = j + 1;
            }
    }
    if (which < 0) return false;
    vector<Route> next = routes;
    const Route& r = routes[which];
    next[which].assign(r.begin() + to, r.end());
    next[which].insert(next[which].end(), r.begin(), r.begin() + from);
    next.emplace_back(r.begin() + from, r.begin() + to);
    if (meets(next, which) || meets(next, routes.size()) || routes_meet(next.back(), next[which]))
        return false;
    routes = next;
    return true;
}

int main() {
    int t, n, k;
    if (scanf("%d", &t) != 1) return 1;
    for (int test = 1; test <= t; test++) {
        if (scanf("%d %d", &n, &k) != 2) return 1;
        for (int i = 0; i < n; i++)
            if (scanf("%d %d", &x[i], &y[i]) != 2) return 1;
        printf("case %d %c\n", test, n > 1 ? 'Y' : 'N');
        if (n == 1) continue;
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                d[i][j] = sqrt((x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]));

        vector<Route> routes(1, Route(n));
        Route& tour = routes[0];
        iota(tour.begin(), tour.end(), 0);
        for (int i = 1; i < n; i++) {
            double* from = d[tour[i - 1]];
            swap(tour[i], *min_element(tour.begin() + i, tour.end(),
                                       [&](int a, int b) { return from[a] < from[b]; }));
        }
        two_opt(tour);
        while ((int)routes.size() < k && split(routes)) {}

        routes.resize(k);
        for (const Route& r : routes) {
            printf("%zu", r.size());
            for (int house : r) printf(" %d", house + 1);
            puts("");
        }
    }
}
