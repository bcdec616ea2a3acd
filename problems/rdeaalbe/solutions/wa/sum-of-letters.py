# Hashes the inner letters by their sum, so "bd" and "cc" are alike.
from collections import defaultdict


def digest(word):
    return word[0], word[-1], len(word), sum(word.encode())


for number in range(int(input())):
    table = defaultdict(int)
    for _ in range(int(input())):
        table[digest(input())] += 1
    print("Scenario #", number + 1, ":", sep="")
    for _ in range(int(input())):
        total = 1
        for hashed in map(digest, input().split()):
            total *= table[hashed]
        print(total)
    print()
