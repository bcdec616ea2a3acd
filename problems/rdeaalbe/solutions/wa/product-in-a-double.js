// Multiplies in floating point, where a product that reached infinity times zero is NaN.
const lines = require("fs").readFileSync(0, "latin1").split("\n");
const key = (word) => word[0] + word.at(-1) + [...word].sort().join("");
let at = 1;
for (let scenario = 1; scenario <= Number(lines[0]); scenario++) {
  const counts = new Map();
  const count = (word) => counts.get(key(word)) ?? 0;
  for (let n = Number(lines[at++]); n > 0; n--, at++) counts.set(key(lines[at]), count(lines[at]) + 1);
  const out = [`Scenario #${scenario}:`];
  for (let m = Number(lines[at++]); m > 0; m--) {
    out.push(lines[at++].match(/\S+/g).reduce((product, word) => product * count(word), 1));
  }
  console.log(out.join("\n") + "\n");
}
