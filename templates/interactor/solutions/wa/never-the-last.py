"""Wrong when the number is n: a guess that was too low stays in the range, so it is stuck."""

low, high = 1, int(input())
for _ in range(30):
    guess = (low + high) // 2
    print(guess, flush=True)
    reply = input()
    if reply == "correct":
        break
    if reply == "higher":
        low = guess
    else:
        high = guess
