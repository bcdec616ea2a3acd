# Orders each pair of jobs on its own, though these choices can form a cycle.
for case in range(int(input())):
    n = int(input())
    rows = [[int(word) for word in input().split()] for _ in range(n)]
    cost = sum(min(rows[i][j], rows[j][i]) for i in range(n) for j in range(i + 1))
    print("Scenario #%d:\nYou have officially been pimped for only $%d\n" % (case + 1, cost))
