import os, strutils

proc depth(left: int): int =
  if left == 0: 0 else: depth(left - 1) + 1

let mode = if paramCount() > 0: 3 else: stdin.readLine.parseInt
doAssert mode != 3
while mode == 4: discard
var kept = newSeq[string](10000)
if mode in 5 .. 6:
  for i in 0 .. 9999: kept[if mode == 5: i else: i mod 512] = 'x'.repeat(65536)
echo(if mode == 8: stdin.readLine & " größe ✓" elif mode == 7: $depth(100000) else: $mode)
