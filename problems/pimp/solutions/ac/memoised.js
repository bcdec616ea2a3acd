// Picks the next job, and remembers the cheapest finish for each set of jobs done.
const numbers = require("fs").readFileSync(0, "latin1").trim().split(/\s+/).map(Number);
let at = 1;
for (let scenario = 1; scenario <= numbers[0]; scenario++) {
  const n = numbers[at++];
  const prices = numbers.slice(at, (at += n * n));
  const memo = new Int32Array(1 << n).fill(-1);
  memo[(1 << n) - 1] = 0;
  const finish = (done) => {
    if (memo[done] >= 0) return memo[done];
    let best = 1e9;
    for (let job = 0; job < n; job++) {
      if ((done >> job) & 1) continue;
      const after = done | (1 << job);
      let cost = finish(after);
      for (let other = 0; other < n; other++) cost += ((after >> other) & 1) * prices[job * n + other];
      best = Math.min(best, cost);
    }
    return (memo[done] = best);
  };
  console.log(`Scenario #${scenario}:\nYou have officially been pimped for only $${finish(0)}\n`);
}
