input("How many numbers? ")
numbers = [int(word) for word in input("Numbers: ").split()]
print("The largest is", max(numbers))
