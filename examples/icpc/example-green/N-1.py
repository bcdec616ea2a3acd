# Never pays for a halving.
for case in range(1, int(input()) + 1):
    work, target, count = map(int, input().split())
    print("Case", case)
    for _ in range(count):
        number, unit, _ = input().split()
        print(number, int(unit) * (work - target))
