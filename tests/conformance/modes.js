const depth = (left) => (left ? depth(left - 1) + 1 : 0);
const lines = process.argv.length > 2 ? ["3"] : require("fs").readFileSync(0, "utf8").split("\n");
const mode = Number(lines[0]);
if (mode === 3) throw new Error("crash");
while (mode === 4);
const kept = [];
for (let i = 0; (mode === 5 || mode === 6) && i < 10000; i++)
  kept[mode === 5 ? i : i % 512] = new Array(8192).fill(0.5);
console.log(mode === 8 ? lines[1] + " größe ✓" : String(mode === 7 ? depth(100000) : mode));
