#include <iostream>
#include <string>

std::string kept[10000];
volatile int one = 1;

int depth(int left) {
    int below = left ? depth(left - 1) : -1;
    return below + one;
}

int main(int argc, char **) {
    int mode = 3;
    if (argc == 1) std::cin >> mode;
    if (mode == 3) throw mode;
    while (mode == 4 && one) {}
    for (int i = 0; (mode == 5 || mode == 6) && i < 10000; i++)
        kept[mode == 5 ? i : i % 512] = std::string(65536, 'x');
    if (std::string word; mode == 8 && std::cin >> word) std::cout << word << " größe ✓\n";
    else std::cout << (mode == 7 ? depth(100000) : mode) << '\n';
}
