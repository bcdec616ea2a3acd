// Sorts the students by reach, and forgets to print them in input order again.
const lines = require("fs").readFileSync(0, "utf8").trim().split("\n");
const numbers = (index) => lines[index].split(" ").map(Number);

for (let test = 1; test <= numbers(0)[0]; test++) {
  const [, width, length] = numbers(2 * test - 1);
  const placed = [];
  for (const r of numbers(2 * test).sort((a, b) => b - a)) {
    const clear = ([x, y]) => placed.every(([u, v, s]) => Math.hypot(x - u, y - v) >= r + s);
    const beside = placed.flatMap(([u, v, s]) => [[u + s + r, v], [u, v + s + r]]).reverse();
    const spots = [[0, 0], ...beside].filter(([x, y]) => x <= width && y <= length);
    placed.push([...(spots.find(clear) ?? [0, 0]), r]);
  }
  console.log(`Case #${test}: ${placed.map(([x, y]) => `${x} ${y}`).join(" ")}`);
}
