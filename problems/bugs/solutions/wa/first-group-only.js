// Searches from bug 1 alone, and misses a conflict in any other group.
const numbers = require("fs").readFileSync(0, "latin1").trim().split(/\s+/).map(Number);
let at = 1;
for (let scenario = 1; scenario <= numbers[0]; scenario++) {
  const partners = Array.from({ length: numbers[at++] + 1 }, () => []);
  for (let m = numbers[at++]; m > 0; m--, at += 2) {
    partners[numbers[at]].push(numbers[at + 1]);
    partners[numbers[at + 1]].push(numbers[at]);
  }
  const genders = new Map([[1, true]]);
  let finding = "No suspicious";
  for (const [bug, gender] of genders) {
    for (const partner of partners[bug]) {
      if (!genders.has(partner)) genders.set(partner, !gender);
      if (genders.get(partner) === gender) finding = "Suspicious";
    }
  }
  console.log(`Scenario #${scenario}:\n${finding} bugs found!\n`);
}
