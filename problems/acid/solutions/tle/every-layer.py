# Goes through all entries for every layer number, of which there can be a million.
import sys

lines = iter(sys.stdin.read().splitlines())


class Entry:
    def __init__(self):
        self.id, x, y, position, self.file, layer, _ = (
            next(lines).rpartition(":")[2].strip(" \t#{;") for _ in range(7)
        )
        self.x, self.y, self.layer = int(x[:-2]), int(y[:-2]), int(layer)
        self.anchor = position.partition("=")[2].strip()

    def paint(self):
        x, y, link = 0, 0, self
        while link:
            x, y, link = x + link.x, y + link.y, by_id.get(link.anchor)
        for r, row in enumerate(images[self.file], y):
            canvas.extend([] for _ in range(r + 1 - len(canvas)))
            canvas[r] += " " * (x + len(row) - len(canvas[r]))
            for c, character in enumerate(row, x):
                if character != ".":
                    canvas[r][c] = character


for number in range(1, int(next(lines)) + 1):
    images, canvas = {}, []
    for _ in range(int(next(lines))):
        file, h, w = next(lines).split()
        images[file] = [next(lines) for _ in range(int(h))]
    entries = [Entry() for _ in range(int(next(lines)))]
    by_id = {entry.id: entry for entry in entries}
    for layer in range(max(entry.layer for entry in entries) + 1):
        for entry in entries:
            if entry.layer == layer:
                entry.paint()
    width = max(map(len, canvas))
    print(f"Scenario #{number}:")
    print("".join("".join(row).ljust(width) + "\n" for row in canvas))
