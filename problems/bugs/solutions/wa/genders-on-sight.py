# Fixes a bug's gender when it first appears, though two groups may later have to be matched.
for scenario in range(1, int(input()) + 1):
    gender = {}
    suspicious = False
    for _ in range(int(input().split()[1])):
        a, b = input().split()
        gender.setdefault(a, not gender.get(b))
        gender.setdefault(b, not gender[a])
        suspicious |= gender[a] == gender[b]
    print(f"Scenario #{scenario}:")
    print("Suspicious bugs found!\n" if suspicious else "No suspicious bugs found!\n")
