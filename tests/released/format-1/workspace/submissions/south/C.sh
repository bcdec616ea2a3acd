echo 4 4
