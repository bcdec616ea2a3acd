// Backtracking. Moves are tried by letter and then by number, so the first tour found wins.
#include <iostream>
#include <string>

const int LETTER_STEP[8] = {-2, -2, -1, -1, 1, 1, 2, 2};
const int NUMBER_STEP[8] = {-1, 1, -2, 2, -2, 2, -1, 1};

int numbers, letters;
bool visited[26][26];

// On success, `path` holds the tour from this square on.
bool visit(int letter, int number, int left, std::string& path) {
    if (letter < 0 || letter >= letters || number < 0 || number >= numbers) return false;
    if (visited[letter][number]) return false;
    visited[letter][number] = true;
    bool found = left == 1;
    for (int move = 0; move < 8 && !found; move++)
        found = visit(letter + LETTER_STEP[move], number + NUMBER_STEP[move], left - 1, path);
    visited[letter][number] = false;
    if (found) path = char('A' + letter) + std::to_string(number + 1) + path;
    return found;
}

std::string first_tour() {
    std::string path;
    for (int letter = 0; letter < letters; letter++)
        for (int number = 0; number < numbers; number++)
            if (visit(letter, number, letters * numbers, path)) return path;
    return "impossible";
}

int main() {
    int scenarios;
    std::cin >> scenarios;
    for (int scenario = 1; scenario <= scenarios; scenario++) {
        std::cin >> numbers >> letters;
        std::cout << "Scenario #" << scenario << ":\n" << first_tour() << "\n\n";
    }
}
