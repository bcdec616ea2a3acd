read a b; echo "$b"
