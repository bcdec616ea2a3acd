# Paint in layer order; a row of the page is one big integer, masked and overlaid at once.
from collections import namedtuple

Entry = namedtuple("Entry", "x y anchor file layer")
OPAQUE = bytes(0 if code == ord(".") else 255 for code in range(256))


def pack(row):
    return int.from_bytes(row, "little")


def read_file():
    name, height, width = input().split()
    rows = [input().strip().encode() for _ in range(int(height))]
    return name, (int(width), [(pack(row), pack(row.translate(OPAQUE))) for row in rows])


def read_entry():
    lines = ["".join(input().split()) for _ in range(7)]
    x, y, position, file, layer = (line[:-1].partition(":")[2] for line in lines[1:6])
    anchor = position.partition("=")[2]
    return lines[0][1:-1], Entry(int(x[:-2]), int(y[:-2]), anchor, file, int(layer))


def draw(files, entries):
    corners = {"": (0, 0)}  # An absolute entry has the empty anchor.

    def corner(name):
        if name not in corners:
            entry = entries[name]
            x, y = corner(entry.anchor)
            corners[name] = x + entry.x, y + entry.y
        return corners[name]

    order = sorted(entries, key=lambda name: entries[name].layer)
    placed = [(*corner(name), *files[entries[name].file]) for name in order]
    page_width = max(x + width for x, _, width, _ in placed)
    page = [pack(b" " * page_width)] * max(y + len(rows) for _, y, _, rows in placed)
    for x, top, _, rows in placed:
        for y, (row, mask) in enumerate(rows, top):
            page[y] = page[y] & ~(mask << 8 * x) | (row & mask) << 8 * x
    return [row.to_bytes(page_width, "little").decode() for row in page]


for scenario in range(1, int(input()) + 1):
    files = dict(read_file() for _ in range(int(input())))
    entries = dict(read_entry() for _ in range(int(input())))
    print(f"Scenario #{scenario}:", *draw(files, entries), "", sep="\n")
