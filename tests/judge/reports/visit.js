// Loads a report in frames, as a desktop in light and a phone in dark, and leaves what it saw as JSON.
"use strict";

const SCREENS = [
  { width: 1280, scheme: "light" },
  { width: 360, scheme: "dark" },
];
const LEAST_CONTRAST = 4.5;
const PICTURES = { mat: ".mat", routes: ".routes", tour: ".moves" };

const seen = { faults: [], grid: {}, pictures: [], text: "" };
const all = (parent, selector) => [...parent.querySelectorAll(selector)];

function expect(holds, page, what) {
  if (!holds) seen.faults.push(`${page.title} at ${page.defaultView.innerWidth} px: ${what}`);
}

function load(address, { width, scheme }) {
  const frame = document.createElement("iframe");
  frame.style = `width: ${width}px; height: 700px; color-scheme: ${scheme}`;
  frame.src = address;
  document.body.append(frame);
  return new Promise((resolve) => (frame.onload = () => resolve(frame.contentDocument)));
}

// As WCAG defines it.
function luminance(colour) {
  const [red, green, blue] = colour.match(/[\d.]+/g).map((value) => {
    const part = value / 255;
    return part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function background(element) {
  const colour = getComputedStyle(element).backgroundColor;
  return colour === "rgba(0, 0, 0, 0)" ? background(element.parentElement) : luminance(colour);
}

function checkLooks(page, { width, scheme }) {
  expect(page.documentElement.scrollWidth <= width, page, "the page scrolls sideways");
  expect(background(page.body) < 0.5 === (scheme === "dark"), page, `it is not ${scheme}`);
  expect(!page.querySelector("img"), page, "someone's text became an element");
  for (const element of all(page, "body :not(svg *)")) {
    if (![...element.childNodes].some((node) => node.nodeValue?.trim())) continue;
    const levels = [luminance(getComputedStyle(element).color), background(element)];
    const contrast = (Math.max(...levels) + 0.05) / (Math.min(...levels) + 0.05);
    expect(contrast >= LEAST_CONTRAST, page, `"${element.textContent}" is too faint`);
  }
}

function notePictures(page) {
  for (const svg of all(page, "svg")) {
    const kind = Object.keys(PICTURES).find((name) => svg.querySelector(PICTURES[name]));
    seen.pictures.push(svg.querySelector(".ring, .wrong, .fault *") ? `${kind} with fault` : kind);
    expect(svg.getBBox().width > 50 && svg.ariaLabel, page, `a ${kind} is blank or has no label`);
  }
}

async function followRow(row, screen) {
  const name = row.querySelector(".name a");
  const page = await load(name.href, screen);
  expect(page.querySelector("h1").textContent === name.textContent, page, "it is someone else's");
  expect(page.querySelector(".back").href === row.ownerDocument.URL, page, "no way back");
  for (const tile of all(row, ".tile")) {
    const verdict = tile.querySelector("b").textContent;
    const isLinked = tile.pathname === name.pathname && page.querySelector(`${tile.hash} .outcome.${verdict}`);
    expect(isLinked, page, `${tile.hash} does not lead to its ${verdict}`);
  }
  checkLooks(page, screen);
  notePictures(page);
  const verdicts = [...row.cells].slice(4).map((cell) => cell.querySelector("b")?.textContent ?? "-");
  seen.grid[name.textContent] = verdicts.join(" ");
  seen.text += page.body.textContent;
  page.defaultView.frameElement.remove();
}

function useKeyboard(index, rows) {
  const press = (key) => index.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  rows[0].querySelector("a").focus();
  ["ArrowUp", "ArrowDown", "ArrowRight"].forEach(press);
  expect(index.activeElement === rows[1].querySelector(".tile"), index, "the arrow keys went astray");

  const find = index.querySelector("#find:not([hidden])");
  if (find) {
    find.value = "ZOE";
    find.dispatchEvent(new Event("input"));
    const shown = rows.filter((row) => row.checkVisibility());
    seen.searchForZoe = shown.map((row) => row.querySelector(".name").textContent);
  }
}

async function visit() {
  for (const screen of SCREENS) {
    const index = await load("out/index.html", screen);
    const rows = all(index, "#grid tbody tr");
    checkLooks(index, screen);
    for (const row of rows) await followRow(row, screen);
    useKeyboard(index, rows);
  }
}

visit()
  .catch((error) => seen.faults.push(error.stack))
  .then(() => {
    const result = document.createElement("script");
    result.type = "application/json";
    result.text = JSON.stringify(seen).replaceAll("<", "\\u003c");
    document.body.append(result);
  });
