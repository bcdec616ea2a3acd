# A recursive flood fill, which passes Python's recursion limit in a large open vault.
from itertools import product


def visit(grid: list[list[str]], row: int, column: int) -> None:
    rows = range(max(row - 1, 0), min(row + 2, len(grid)))
    columns = range(max(column - 1, 0), min(column + 2, len(grid)))
    if any(grid[r][c] == "*" for r, c in product(rows, columns)):
        grid[row][column] = "#"
        return
    grid[row][column] = "."
    for r, c in product(rows, columns):
        if grid[r][c] == "?":
            visit(grid, r, c)


for index in range(int(input())):
    side = int(input())
    vault = [["?"] * side for _ in range(side)]
    for _ in range(int(input())):
        y, x = map(int, input().split())
        vault[y - 1][x - 1] = "*"
    visit(vault, side // 2, side // 2)
    print(f"Scenario #{index + 1}:", *map("".join, vault), "", sep="\n")
