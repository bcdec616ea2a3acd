// Breaks ties by comparing the agents' numbers as text, which puts 10 before 2.
const lines = require("fs").readFileSync(0, "utf8").trim().split("\n");

for (let x = 1, cases = Number(lines.shift()); x <= cases; x++) {
  const [n, m, count] = lines.shift().split(" ").map(Number);
  const offers = lines.splice(0, count).map((line) => {
    const [name, a, b] = line.split(" ");
    let cost = Infinity;
    for (let k = 0; n >> k >= m; k++) cost = Math.min(cost, k * b + ((n >> k) - m) * a);
    return { name, cost };
  });
  offers.sort((p, q) => p.cost - q.cost || (p.name < q.name ? -1 : 1));
  console.log([`Case ${x}`, ...offers.map(({ name, cost }) => `${name} ${cost}`)].join("\n"));
}
