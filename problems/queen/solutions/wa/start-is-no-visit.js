// Counts a visit only after a move, and so overlooks the knights beside the first square.
const [count, ...rows] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/);
const squares = [...Array(64).keys()];
const offset = (a, b) => [(b >> 3) - (a >> 3), (b & 7) - (a & 7)];
const apart = (a, b) => Math.max(...offset(a, b).map(Math.abs));
const name = (s) => "abcdefgh"[s >> 3] + ((s & 7) + 1);

function solve(lines) {
  const board = squares.map((s) => lines[7 - (s & 7)][s >> 3]);
  const knights = squares.filter((s) => board[s] === "N");
  const met = squares.map((s) => knights.reduce((set, k) => 2 * set + (apart(s, k) === 1), 0));
  const canMove = (from, to) => {
    const [dx, dy] = offset(from, to);
    if (from === to || (dx && dy && Math.abs(dx) !== Math.abs(dy))) return false;
    const step = 8 * Math.sign(dx) + Math.sign(dy);
    for (let s = to; s !== from; s -= step) if (!".Q".includes(board[s])) return false;
    return true;
  };
  const moves = squares.map((from) => squares.filter((to) => canMove(from, to)));
  const paths = new Map([[board.indexOf("Q"), name(board.indexOf("Q"))]]);
  for (const [state, path] of paths) {
    const done = state >> 6 === 2 ** knights.length - 1;
    if (done && apart(state & 63, board.indexOf("B")) === 1) return path;
    for (const to of moves[state & 63]) {
      const next = (state & ~63) | (met[to] << 6) | to;
      if (!paths.has(next)) paths.set(next, path + name(to));
    }
  }
  return "impossible";
}

for (let i = 1; i <= count; i++) console.log(`Scenario #${i}:\n${solve(rows.splice(0, 8))}\n`);
