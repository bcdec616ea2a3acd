// Makes each trip as heavy as it can be, which may use up the pieces that fill the gaps.
#include <cstdio>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    int scenarios, n, first, second;
    cin >> scenarios;
    for (int i = 1; i <= scenarios && cin >> n >> first >> second; i++) {
        vector<int> weight(1 << n);
        for (int piece = 0; piece < n; piece++) cin >> weight[1 << piece];
        for (int set = 1; set < 1 << n; set++) weight[set] = weight[set & -set] + weight[set & (set - 1)];
        int trips = 0;
        for (int left = (1 << n) - 1; left; trips++) {
            int best = 0;
            for (int a = 0; a <= left; a++) {
                if (a & ~left || weight[a] > first) continue;
                for (int b = 0; b <= left; b++)
                    if (!(b & ~(left ^ a)) && weight[b] <= second && weight[a | b] > weight[best]) best = a | b;
            }
            left ^= best;
        }
        printf("Scenario #%d:\n%d\n\n", i, trips);
    }
}
