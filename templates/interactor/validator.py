"""Reads a test on stdin. Exit code 0 says that it is valid."""

import re
import sys

match = re.fullmatch(r"([1-9][0-9]{0,9}) ([1-9][0-9]{0,9})\n", sys.stdin.read())
if not match:
    sys.exit("the input must be one line with n and the hidden number")
if not int(match[2]) <= int(match[1]) <= 10**9:
    sys.exit("the hidden number must be at most n, and n at most 1000000000")
