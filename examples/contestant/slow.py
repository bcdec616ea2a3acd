"""Tries every pair."""

from itertools import combinations

input()
numbers = [int(word) for word in input().split()]
print(max(one * other for one, other in combinations(numbers, 2)))
