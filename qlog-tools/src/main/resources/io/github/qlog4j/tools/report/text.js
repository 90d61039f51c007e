// Making elements, and writing figures for people.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

// Everything from a trace goes through here or through uPlot's labels, and so stays text.
function add(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  if (className) element.className = className;
  return element;
}

const colourOf = (use) => getComputedStyle(document.documentElement).getPropertyValue(`--${use}`);

function addSwatch(parent, use) {
  add(parent, "span", "", "swatch").style.background = `var(--${use})`;
}

function showNotes(notes) {
  byId("notes").replaceChildren();
  notes.forEach((note) => add(byId("notes"), "li", note));
}

function scaled(value, units) {
  const power = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log10(Math.abs(value)) / 3)));
  return `${number(value / 1000 ** power, 2)} ${units[power]}`;
}

const FORMATS = [0, 1, 2, 3, 4, 5, 6].map((digits) => new Intl.NumberFormat("en-US", { maximumFractionDigits: digits }));
const number = (value, digits = 3) => FORMATS[digits].format(value);
const orDash = (format) => (value) => (value == null || value === "" ? "–" : format(value));
const plain = orDash(String);
const count = orDash((value) => number(value));
const percent = orDash((value) => `${number(100 * value, 2)}%`);
const millis = orDash((value) => `${number(value)} ms`);
const time = orDash((value) => (Math.abs(value) < 1000 ? millis(value) : `${number(value / 1000, 6)} s`));
const duration = orDash((value) =>
  value < 1000 ? `${number(value, value < 10 ? 2 : value < 100 ? 1 : 0)} ms` : `${number(value / 1000, 2)} s`);
const bytes = orDash((value) => scaled(value, ["B", "kB", "MB", "GB", "TB"]));
const bitRate = orDash((value) => scaled(value, ["bit/s", "kbit/s", "Mbit/s", "Gbit/s", "Tbit/s"]));
const date = orDash((value) => new Date(value).toISOString().slice(0, 19).replace("T", " "));
const words = (name) => name.replaceAll("_", " ");
const counted = (total, thing) => `${count(total)} ${thing}${total === 1 ? "" : "s"}`;
