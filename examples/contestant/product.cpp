// The largest product of two of the numbers. It has a mistake, which docs/debugging.md finds.
#include <algorithm>
#include <iostream>
#include <vector>

int main() {
    int n;
    std::cin >> n;
    std::vector<int> numbers(n);
    for (int &number : numbers) std::cin >> number;
    std::sort(numbers.begin(), numbers.end());
    std::cout << numbers[n - 1] * numbers[n - 2] << '\n';
}
