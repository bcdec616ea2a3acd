<?php
function depth($left) { return $left ? depth($left - 1) + 1 : 0; }

$mode = $argc > 1 ? 3 : (int) fgets(STDIN);
if ($mode == 3) throw new Exception("crash");
while ($mode == 4);
for ($i = 0; ($mode == 5 || $mode == 6) && $i < 10000; $i++)
    $kept[$mode == 5 ? $i : $i % 512] = str_repeat("x", 65536);
echo $mode == 8 ? trim(fgets(STDIN)) . " größe ✓" : ($mode == 7 ? depth(100000) : $mode), "\n";
