# Splits at every space, so a run of spaces yields an empty word that is in no dictionary.
import sys

lines = iter(sys.stdin.read().split("\n"))
for case in range(int(next(lines))):
    forms = {}
    for _ in range(int(next(lines))):
        w = next(lines)
        form = (w[:1], w[-1:], *sorted(w))
        forms[form] = forms.get(form, 0) + 1
    print("Scenario #%d:" % (case + 1))
    for _ in range(int(next(lines))):
        ways = 1
        for w in next(lines).split(" "):
            ways *= forms.get((w[:1], w[-1:], *sorted(w)), 0)
        print(ways)
    print()
