// Takes lines whose slopes and intercepts agree to nine places for the same line.
const numbers = require("fs").readFileSync(0, "latin1").trim().split(/\s+/).map(Number);
let at = 1;
for (let scenario = 1; scenario <= numbers[0]; scenario++) {
  const lines = new Map();
  for (let n = numbers[at++]; n > 0; n--) {
    const [x1, y1, x2, y2] = numbers.slice(at, (at += 4));
    const slope = (y2 - y1) / (x2 - x1);
    const rounded = [slope, y1 - slope * x1].map((value) => Math.round(value * 1e9));
    const [key, p, q] = x1 === x2 ? [x1, y1, y2] : [rounded.join(), x1, x2];
    if (!lines.has(key)) lines.set(key, []);
    lines.get(key).push(2 * Math.min(p, q) + 1, 2 * Math.max(p, q));
  }
  let pairs = 0;
  for (const events of lines.values()) {
    let open = 0;
    for (const event of events.sort((a, b) => a - b)) {
      if (event % 2) pairs += open++;
      else open--;
    }
  }
  console.log(`Scenario #${scenario}:\n${pairs}\n`);
}
