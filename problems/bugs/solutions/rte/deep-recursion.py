# Recurses along a cycle of 2000 bugs, past Python's limit of 1000 calls.
def paint(bug, colour):
    if bug in colours:
        return colours[bug] == colour
    colours[bug] = colour
    for other in graph[bug]:
        if not paint(other, 1 - colour):
            return False
    return True


for number in range(1, int(input()) + 1):
    bugs, interactions = map(int, input().split())
    graph = [[] for _ in range(bugs)]
    for _ in range(interactions):
        u, v = (int(word) - 1 for word in input().split())
        graph[u].append(v)
        graph[v].append(u)
    colours = {}
    fine = all(bug in colours or paint(bug, 0) for bug in range(bugs))
    print(f"Scenario #{number}:\n{'No suspicious' if fine else 'Suspicious'} bugs found!\n")
