# Trims the spaces at the end of each row, but the result must be a rectangle.
import re


def value():
    return re.sub(r"[\s;]", "", input()).split(":")[1]


def corner(name):
    x, y, position = sheet[name][:3]
    dx, dy = corner(position[9:]) if "=" in position else (0, 0)
    return int(x[:-2]) + dx, int(y[:-2]) + dy


for scenario in range(1, int(input()) + 1):
    files, sheet, pixels = {}, {}, {}
    for _ in range(int(input())):
        name, height, _ = input().split()
        files[name] = [input() for _ in range(int(height))]
    for _ in range(int(input())):
        name = input().strip("#{ \t")
        sheet[name] = [value() for _ in range(5)]
        input()
    for name in sorted(sheet, key=lambda name: int(sheet[name][4])):
        left, top = corner(name)
        for y, row in enumerate(files[sheet[name][3]], top):
            for x, pixel in enumerate(row, left):
                pixels[x, y] = pixels.get((x, y), " ") if pixel == "." else pixel
    print(f"Scenario #{scenario}:")
    width, height = (max(axis) + 1 for axis in zip(*pixels))
    for y in range(height):
        print("".join(pixels.get((x, y), " ") for x in range(width)).rstrip())
    print()
