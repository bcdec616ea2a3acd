// Sorts nothing: each pixel remembers the layer that it shows.
#include <iostream>
#include <map>
#include <string>
#include <vector>
using namespace std;

struct Entry {
    int x, y, layer;
    string anchor, file;
};

// The next line without white space, from after its `start` up to its last `drop` characters.
static string field(char start, size_t drop) {
    string line, packed;
    getline(cin >> ws, line);
    for (char c : line)
        if (c != ' ' && c != '\t') packed += c;
    size_t from = packed.find(start) + 1;
    return packed.substr(from, packed.size() - from - drop);
}

static void settle(map<string, Entry> &entries, Entry &entry) {
    if (entry.anchor.empty()) return;
    Entry &anchor = entries[entry.anchor];
    settle(entries, anchor);
    entry.x += anchor.x;
    entry.y += anchor.y;
    entry.anchor.clear();
}

int main() {
    ios::sync_with_stdio(false);
    int scenarios, count;
    cin >> scenarios;
    for (int s = 1; s <= scenarios; s++) {
        map<string, vector<string>> files;
        for (cin >> count; count > 0; count--) {
            string name;
            int h, w;
            cin >> name >> h >> w;
            files[name].resize(h);
            for (string &row : files[name]) cin >> row;
        }
        map<string, Entry> entries;
        vector<Entry *> order;
        for (cin >> count; count > 0; count--) {
            Entry &e = entries[field('#', 1)];
            e.x = stoi(field(':', 3));
            e.y = stoi(field(':', 3));
            string position = field(':', 1);
            if (position != "absolute") e.anchor = position.substr(position.find('=') + 1);
            e.file = field(':', 1);
            e.layer = stoi(field(':', 1));
            field('}', 0);
            order.push_back(&e);
        }
        size_t width = 0, height = 0;
        for (Entry *e : order) {
            settle(entries, *e);
            width = max(width, e->x + files[e->file][0].size());
            height = max(height, e->y + files[e->file].size());
        }
        vector<string> screen(height, string(width, ' '));
        vector<int> depth(width * height);
        for (Entry *e : order) {
            const vector<string> &rows = files[e->file];
            for (size_t r = 0; r < rows.size(); r++)
                for (size_t c = 0; c < rows[r].size(); c++) {
                    int &shown = depth[(e->y + r) * width + e->x + c];
                    if (rows[r][c] == '.' || e->layer < shown) continue;
                    shown = e->layer;
                    screen[e->y + r][e->x + c] = rows[r][c];
                }
        }
        cout << "Scenario #" << s << ":\n";
        for (const string &row : screen) cout << row << '\n';
        cout << '\n';
    }
}
