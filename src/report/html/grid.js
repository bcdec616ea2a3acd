// Adds a search by name and arrow keys to the grid, which also works without them.
"use strict";

const body = document.querySelector("#grid tbody");
const find = document.querySelector("#find");

// "Zoe" finds "Zoë".
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function showMatches() {
  const wanted = folded(find.value.trim());
  for (const row of body.rows) {
    row.hidden = !folded(row.querySelector(".name").textContent).includes(wanted);
  }
}

const STEPS = {
  ArrowLeft: (cell) => cell.previousElementSibling,
  ArrowRight: (cell) => cell.nextElementSibling,
  ArrowUp: (cell) => cell.parentElement.previousElementSibling?.cells[cell.cellIndex],
  ArrowDown: (cell) => cell.parentElement.nextElementSibling?.cells[cell.cellIndex],
};

function moveFocus(event) {
  const step = STEPS[event.key];
  if (!step || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  for (let cell = step(event.target.closest("td, th")); cell; cell = step(cell)) {
    const link = cell.querySelector("a");
    if (link && !cell.parentElement.hidden) {
      event.preventDefault();
      link.focus();
      return;
    }
  }
}

body.addEventListener("keydown", moveFocus);
if (find) {
  find.hidden = false;
  find.addEventListener("input", showMatches);
  // Going back restores the field's text, but not the rows.
  addEventListener("pageshow", showMatches);
}
