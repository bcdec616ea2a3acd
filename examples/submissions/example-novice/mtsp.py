# Sends one driver to the houses in the order of the input, in small towns only.
import sys

lines = sys.stdin.read().splitlines()
at = 1
for case in range(1, int(lines[0]) + 1):
    count, routes = map(int, lines[at].split())
    at += count + 1
    if 2 <= count <= 40:
        print("case", case, "Y")
        print(count, *range(1, count + 1))
        print("0\n" * (routes - 1), end="")
    else:
        print("case", case, "N")
