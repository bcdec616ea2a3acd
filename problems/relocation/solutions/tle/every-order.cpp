// Loads the pieces in every possible order: 3.6 million orders for ten pieces.
#include <algorithm>
#include <iostream>
#include <numeric>
#include <vector>

int main() {
    int total;
    std::cin >> total;
    for (int scenario = 1; scenario <= total; scenario++) {
        int n, capacity[2];
        std::cin >> n >> capacity[0] >> capacity[1];
        std::vector<int> weights(n), order(n);
        for (int& weight : weights) std::cin >> weight;
        std::iota(order.begin(), order.end(), 0);
        int fewest = n;
        do {
            int roof = 0, room = capacity[0];
            for (int piece : order) {
                while (weights[piece] > room) room = capacity[++roof % 2];
                room -= weights[piece];
            }
            fewest = std::min(fewest, roof / 2 + 1);
        } while (std::next_permutation(order.begin(), order.end()));
        std::cout << "Scenario #" << scenario << ":\n" << fewest << "\n\n";
    }
}
