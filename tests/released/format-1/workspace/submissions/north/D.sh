printf 'case 1 Y\n3 1 2 3\n'
