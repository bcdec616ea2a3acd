// Divides by numbers up to 10,000 only, so a product of two larger primes passes for a prime.
const [, ...numbers] = require("fs").readFileSync(0, "latin1").trim().split(/\s+/).map(Number);
numbers.forEach((n, index) => {
  let divisors = 1;
  for (let p = 2; p <= 10000; p++) {
    let choices = 1;
    for (; n % p === 0; n /= p) choices += 2;
    divisors *= choices;
  }
  if (n > 1) divisors *= 3;
  console.log(`Scenario #${index + 1}:\n${(divisors + 1) / 2}\n`);
});
