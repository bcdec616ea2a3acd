# Goes through the whole dictionary for each word of each sentence.
def normal(word):
    return "".join([word[0], *sorted(word), word[-1]])


for scenario in range(int(input())):
    dictionary = [normal(input()) for _ in range(int(input()))]
    print("Scenario #{}:".format(scenario + 1))
    for _ in range(int(input())):
        readings = 1
        for word in input().split():
            readings *= dictionary.count(normal(word))
        print(readings)
    print()
