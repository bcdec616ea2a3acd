read total < "$1"
read a b < "$2"
[ $((a + b)) = "$total" ] || { echo "the sum is $((a + b))" >&2; exit 1; }
