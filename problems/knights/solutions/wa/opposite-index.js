// Expects the farthest chair about halfway round the list, as if the gaps were even.
const input = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).values();
const next = () => Number(input.next().value);

const scenarios = next();
for (let scenario = 1; scenario <= scenarios; scenario++) {
  const n = next();
  const turns = Array.from({ length: n }, () => next() / next());
  let best = 0;
  turns.forEach((turn, i) => {
    for (let j = i + (n >> 1) - 1; j <= i + (n >> 1) + 2; j++)
      best = Math.max(best, Math.sin(Math.PI * Math.abs(turns[j % n] - turn)));
  });
  console.log(`Scenario #${scenario}:\n${(2 * n * best).toFixed(2)}\n`);
}
