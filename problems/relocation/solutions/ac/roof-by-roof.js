// Fills the roofs one after another. For each set of pieces, keeps the earliest (roof, load).
const data = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const ROOF = 1000;

function trips(capacities, weights) {
  const earliest = new Array(1 << weights.length).fill(Infinity);
  earliest[0] = 0;
  for (let set = 0; set < earliest.length; set++) {
    weights.forEach((weight, piece) => {
      if (set & (1 << piece)) return;
      let roof = Math.floor(earliest[set] / ROOF);
      let load = (earliest[set] % ROOF) + weight;
      for (; load > capacities[roof % 2]; roof++) load = weight;
      const larger = set | (1 << piece);
      earliest[larger] = Math.min(earliest[larger], roof * ROOF + load);
    });
  }
  return Math.floor(earliest.at(-1) / (2 * ROOF)) + 1;
}

for (let i = 1, scenarios = data.shift(); i <= scenarios; i++) {
  const [n, ...capacities] = data.splice(0, 3);
  console.log(`Scenario #${i}:\n${trips(capacities, data.splice(0, n))}\n`);
}
