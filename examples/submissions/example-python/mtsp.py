# Gives one driver the west and one the east, but rounds the border, so that routes cross.
from math import atan2


def loop(houses):
    if not houses:
        return [0]
    x0 = sum(x for x, _, _ in houses) / len(houses)
    y0 = sum(y for _, y, _ in houses) / len(houses)
    houses.sort(key=lambda house: atan2(house[1] - y0, house[0] - x0))
    return [len(houses)] + [number for _, _, number in houses]


for case in range(1, int(input()) + 1):
    count, routes = map(int, input().split())
    houses = [(*map(int, input().split()), number + 1) for number in range(count)]
    print("case", case, "Y" if count > 1 else "N")
    if count > 1:
        houses.sort(key=lambda house: round(house[0] / 500))
        border = count // 2 if routes > 1 and count >= 20 else count
        parts = [houses[:border], houses[border:]] + [[]] * routes
        for part in parts[:routes]:
            print(*loop(part))
