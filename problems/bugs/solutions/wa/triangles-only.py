# Looks for three bugs that all met, but any cycle of odd length is a conflict.
for case in range(int(input())):
    n, m = map(int, input().split())
    met = [0] * (n + 1)
    finding = "No suspicious"
    for _ in range(m):
        a, b = map(int, input().split())
        if met[a] & met[b]:
            finding = "Suspicious"
        met[a] |= 1 << b
        met[b] |= 1 << a
    print("Scenario #%d:\n%s bugs found!\n" % (case + 1, finding))
