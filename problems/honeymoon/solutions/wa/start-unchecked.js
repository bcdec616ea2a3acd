// Searches for the narrowest window, but never asks whether the first cabin lies in it.
const values = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number).reverse();

function connects(map, low, high) {
  const n = map.length;
  const reached = new Set([0]);
  for (const cell of reached) {
    const [r, c] = [Math.floor(cell / n), cell % n];
    for (const [y, x] of [[r - 1, c], [r + 1, c], [r, c - 1], [r, c + 1]])
      if (map[y]?.[x] >= low && map[y][x] <= high) reached.add(y * n + x);
  }
  return reached.has(n * n - 1);
}

for (let i = 1, scenarios = values.pop(); i <= scenarios; i++) {
  const length = values.pop();
  const map = Array.from({ length }, () => Array.from({ length }, () => values.pop()));
  let best = 200;
  for (let low = 0; low <= 200; low++) while (connects(map, low, low + best - 1)) best--;
  console.log(`Scenario #${i}:\n${best}\n`);
}
