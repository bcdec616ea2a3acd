# Halves for as long as that is allowed and cheaper than single units.
def cost(work, target, unit, half):
    if work // 2 < target or half > unit * (work - work // 2):
        return unit * (work - target)
    return half + cost(work // 2, target, unit, half)


for case in range(1, int(input()) + 1):
    work, target, count = map(int, input().split())
    agents = [[int(word) for word in input().split()] for _ in range(count)]
    print("Case", case)
    for least, number in sorted((cost(work, target, a, b), n) for n, a, b in agents):
        print(number, least)
