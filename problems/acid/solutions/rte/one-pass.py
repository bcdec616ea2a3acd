# Places each entry as it is read, but an entry may refer to a later one.
import re

for case in range(int(input())):
    pictures = {}
    for _ in range(int(input())):
        header = input().split()
        pictures[header[0]] = [input() for _ in range(int(header[1]))]
    corners, graphics = {"": (0, 0)}, []
    for index in range(int(input())):
        text = "".join("".join(input() for _ in range(7)).split())
        pattern = r"#(.+){pos-x:(.+)px;pos-y:(.+)px;position:\w+=?(.*);file:(.+);layer:(.+);}"
        name, dx, dy, anchor, file, layer = re.match(pattern, text).groups()
        x, y = corners[name] = corners[anchor][0] + int(dx), corners[anchor][1] + int(dy)
        graphics.append((int(layer), index, x, y, pictures[file]))
    width = max(x + len(rows[0]) for *_, x, _, rows in graphics)
    screen = [[" "] * width for _ in range(max(y + len(rows) for *_, y, rows in graphics))]
    for *_, x, y, rows in sorted(graphics):
        for line, row in zip(screen[y:], rows):
            for run in re.finditer(r"[^.]+", row):
                line[x + run.start() : x + run.end()] = run[0]
    print("Scenario #%d:" % (case + 1), *map("".join, screen), "", sep="\n")
