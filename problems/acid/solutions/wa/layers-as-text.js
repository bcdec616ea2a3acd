// Compares layers as text, so layer 10 lies under layer 9.
const lines = require("fs").readFileSync(0, "latin1").split("\n");
let at = 1;
const take = (count) => lines.slice(at, (at += count));
for (let scenario = 1; scenario <= Number(lines[0]); scenario++) {
  const files = new Map();
  const sheet = new Map();
  for (let n = Number(take(1)); n > 0; n--) {
    const [name, height] = take(1)[0].split(" ");
    files.set(name, take(Number(height)));
  }
  for (let m = Number(take(1)); m > 0; m--) {
    const [id, x, y, position, file, layer] = take(7).map((line) => line.replace(/.*:|[\s#{;]/g, ""));
    sheet.set(id, { x, y, anchor: position.split("=")[1], rows: files.get(file), layer });
  }
  const sum = (entry, axis) => (entry ? parseInt(entry[axis]) + sum(sheet.get(entry.anchor), axis) : 0);
  const entries = [...sheet.values()].sort((a, b) => (a.layer > b.layer) - (a.layer < b.layer));
  const width = Math.max(...entries.map((entry) => sum(entry, "x") + entry.rows[0].length));
  const height = Math.max(...entries.map((entry) => sum(entry, "y") + entry.rows.length));
  const screen = Array.from({ length: height }, () => Array(width).fill(" "));
  for (const entry of entries) {
    const [x, y] = [sum(entry, "x"), sum(entry, "y")];
    entry.rows.forEach((row, r) => [...row].forEach((pixel, c) => pixel === "." || (screen[y + r][x + c] = pixel)));
  }
  console.log(`Scenario #${scenario}:\n${screen.map((row) => row.join("")).join("\n")}\n`);
}
