import sys


def depth(left: int) -> int:
    return depth(left - 1) + 1 if left else 0


sys.setrecursionlimit(200000)
mode = 3 if sys.argv[1:] else int(input())
assert mode != 3
while mode == 4:
    pass
kept = [b""] * 10000
for i in range(10000 if mode in (5, 6) else 0):
    kept[i if mode == 5 else i % 512] = b"x" * (65536 + i % 2)
print(input() + " größe ✓" if mode == 8 else depth(100000) if mode == 7 else mode)
