// Works the detector by going through the whole list of mines in every room.
const numbers = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let position = 0;
const read = () => numbers[position++];

for (let scenario = 1, last = read(); scenario <= last; scenario++) {
  const n = read();
  const mines = Array.from({ length: read() }, () => [read() - 1, read() - 1]);
  const map = Array.from({ length: n }, () => Array(n).fill("?"));
  for (const [r, c] of mines) map[r][c] = "*";
  const stack = [[n >> 1, n >> 1]];
  while (stack.length > 0) {
    const [r, c] = stack.pop();
    const loud = mines.some((mine) => Math.abs(mine[0] - r) < 2 && Math.abs(mine[1] - c) < 2);
    map[r][c] = loud ? "#" : ".";
    if (loud) continue;
    for (let y = Math.max(r - 1, 0); y <= r + 1 && y < n; y++)
      for (let x = Math.max(c - 1, 0); x <= c + 1 && x < n; x++) {
        if (map[y][x] !== "?") continue;
        map[y][x] = ".";
        stack.push([y, x]);
      }
  }
  console.log(`Scenario #${scenario}:\n${map.map((row) => row.join("")).join("\n")}\n`);
}
