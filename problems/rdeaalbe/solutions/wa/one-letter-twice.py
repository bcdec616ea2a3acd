# Takes the letter of a one-letter word as both its ends, so "a" matches "aa".
from collections import Counter
from math import prod


def key(word):
    return word[0] + "".join(sorted(word[1:-1])) + word[-1]


for scenario in range(1, int(input()) + 1):
    known = Counter(key(input()) for _ in range(int(input())))
    print(f"Scenario #{scenario}:")
    for _ in range(int(input())):
        print(prod(known[key(word)] for word in input().split()))
    print()
