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
    if (map[r]?.[c] !== "?") continue;
    const loud = mines.some((mine) => Math.abs(mine[0] - r) < 2 && Math.abs(mine[1] - c) < 2);
    map[r][c] = loud ? "#" : ".";
    if (loud) continue;
    for (const dr of [-1, 0, 1]) for (const dc of [-1, 0, 1]) stack.push([r + dr, c + dc]);
  }
  console.log(`Scenario #${scenario}:\n${map.map((row) => row.join("")).join("\n")}\n`);
}
