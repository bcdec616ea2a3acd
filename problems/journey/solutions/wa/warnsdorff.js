// Warnsdorff's rule without backtracking: always goes where the fewest moves remain.
const [count, ...sizes] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);

function greedyTour(p, q) {
  const free = new Set(Array.from({ length: p * q }, (_, i) => [Math.floor(i / p), i % p]));
  const exits = ([x, y]) => [...free].filter(([u, v]) => Math.abs((u - x) * (v - y)) === 2);
  let path = "";
  let [square] = free;
  while (square) {
    free.delete(square);
    path += String.fromCharCode(65 + square[0]) + (square[1] + 1);
    [square] = exits(square).sort((a, b) => exits(a).length - exits(b).length);
  }
  return free.size === 0 ? path : "impossible";
}

for (let i = 0; i < count; i++) {
  console.log(`Scenario #${i + 1}:\n${greedyTour(sizes[2 * i], sizes[2 * i + 1])}\n`);
}
