# Relabels the smaller group on each merge. It prints no blank lines, which is allowed.
import sys
from itertools import islice


def consistent(bugs, lines):
    # A bug's label is its group's number, negated for one of the genders.
    label = {b"%d" % bug: bug for bug in range(1, bugs + 1)}
    members = {bug: [name] for name, bug in label.items()}
    result = True
    for a, b in map(bytes.split, lines):
        x, y = label[a], label[b]
        if x == y:
            result = False
        elif x != -y:
            if len(members[abs(x)]) < len(members[abs(y)]):
                x, y = y, x
            for name in members.pop(abs(y)):
                label[name] = -x if label[name] == y else x
                members[abs(x)].append(name)
    return result


source = sys.stdin.buffer
for scenario in range(1, int(source.readline()) + 1):
    n, m = map(int, source.readline().split())
    print(f"Scenario #{scenario}:")
    print("No suspicious" if consistent(n, islice(source, m)) else "Suspicious", "bugs found!")
