// The list of connections, which the page either holds or asks its server for.

const ROWS_ON_A_PAGE = 100;
const POLL_MILLIS = 500;
const TYPING_MILLIS = 150;
const COLUMNS = [
  ["connection", "Connection", plain, "long"],
  ["vantage_point", "End", plain, "long"],
  ["cause", "Cause", words],
  ["cause_ms", "Its cost", duration, "number"],
  ["duration_ms", "Duration", duration, "number"],
  ["started", "Started, UTC", date, "number"],
  ["peer", "Peer", plain, "long"],
  ["path", "Request", plain, "long"],
  ["bytes_sent", "Sent", bytes, "number"],
  ["bytes_received", "Received", bytes, "number"],
  ["loss_rate", "Loss", percent, "number"],
  ["smoothed_rtt_ms", "RTT", duration, "number"],
  ["close_reason", "Close", plain, "long"],
];
const CAUSES = ["handshake", "application", "flow_control", "congestion_window", "loss", "unknown", "none"];
const FILTERS = ["search", "cause", "where"];

// A served list keeps this in its address, so that it is the same after a look at a report.
const query = new URLSearchParams(data.list?.live ? location.search : "");
let listTimer = 0;
let latestAsking = 0;
let rowsShown = "";

// Numbers from the largest and text from A, as the server does it, with those that lack the figure last.
function answerFromPage() {
  const { rows, total, causes } = data.list;
  const sought = (query.get("search") ?? "").toLowerCase().split(/\s+/);
  const matches = rows.filter((row) =>
    sought.every((word) => row.text.includes(word)) && [null, row.cause].includes(query.get("cause")));
  const [key, , , kind] = COLUMNS.find(([name]) => name === query.get("sort")) ?? [];
  const direction = (kind === "number" ? -1 : 1) * (query.has("reverse") ? -1 : 1);
  if (key) {
    matches.sort(({ [key]: a }, { [key]: b }) =>
      a == null || b == null ? (a == null) - (b == null) : direction * ((a > b) - (a < b)));
  }
  const offset = +query.get("offset");
  return { rows: matches.slice(offset, offset + ROWS_ON_A_PAGE), matches: matches.length, total, causes, problems: [] };
}

async function answerFromServer(refresh) {
  history.replaceState(null, "", `?${query}`.replace(/^\?$/, location.pathname));
  const response = await fetch(`page/connections?${query}${refresh ? "&refresh" : ""}`).catch(() => {
    throw new Error("The server does not answer.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function addRow(body, row) {
  const line = add(body, "tr");
  for (const [key, , format, className] of COLUMNS) {
    const cell = add(line, "td", "", className);
    const text = format(row[key]) + (key === "path" && row.other_paths ? ` +${row.other_paths}` : "");
    if (className === "long") cell.title = key === "connection" ? `${text} in ${row.file}` : text;
    if (key === "cause") addSwatch(cell, row.cause);
    if (key === "connection" && row.link) add(cell, "a", text).href = row.link;
    else cell.append(text);
  }
}

function showRows(rows) {
  const body = document.querySelector("#connections tbody");
  const json = JSON.stringify(rows);
  if (json === rowsShown) return;
  rowsShown = json;
  // Rows change while the server reads, and the keyboard must not lose its place.
  const focused = body.contains(document.activeElement) ? document.activeElement.href : null;
  body.replaceChildren();
  rows.forEach((row) => addRow(body, row));
  if (focused) ([...body.querySelectorAll("a")].find(({ href }) => href === focused) ?? body.closest("section")).focus();
}

function showProgress({ reading, files, filesRead, events }) {
  byId("reading").hidden = !reading;
  const [bar, text] = byId("reading").children;
  if (files > 1) Object.assign(bar, { max: files, value: filesRead });
  else bar.removeAttribute("value");
  text.textContent = files < 0 ? "Listing the files"
    : `Reading: ${files > 1 ? `${count(filesRead)} of ${count(files)} files, ` : ""}${counted(events, "event")}`;
}

function showAnswer(answer) {
  const { rows, matches, total, causes, partlySearched } = answer;
  const offset = +query.get("offset");
  showRows(rows);
  showProgress(answer);
  showNotes([...data.notes, ...answer.problems]);
  for (const option of byId("cause").options) {
    option.textContent = option.value ? `${words(option.value)} (${count(causes[option.value] ?? 0)})` : "any";
  }
  document.querySelectorAll("#connections th").forEach((head, i) => {
    const [key, , , kind] = COLUMNS[i];
    const isDescending = (kind === "number") !== query.has("reverse");
    head.setAttribute("aria-sort", key !== query.get("sort") ? "none" : isDescending ? "descending" : "ascending");
  });
  const range = rows.length < matches ? `${count(offset + 1)} to ${count(offset + rows.length)} of ` : "";
  byId("list-status").className = "";
  byId("list-status").textContent = `${range}${counted(matches, "connection")}`
    + `${matches < total ? `, out of ${count(total)}` : ""}${query.has("sort") || matches < 2 ? "" : ", the worst first"}.`
    + (partlySearched ? ` In ${counted(partlySearched, "connection")} only the first requests are searched.` : "");
  byId("previous").disabled = offset === 0;
  byId("next").disabled = offset + rows.length >= matches;
}

async function updateList(refresh = false) {
  const asking = ++latestAsking;
  clearTimeout(listTimer);
  try {
    const answer = data.list.live ? await answerFromServer(refresh) : answerFromPage();
    if (asking !== latestAsking) return;
    showAnswer(answer);
    if (answer.reading) listTimer = setTimeout(updateList, POLL_MILLIS);
  } catch (failure) {
    if (asking !== latestAsking) return;
    Object.assign(byId("list-status"), { textContent: failure.message, className: "error" });
  }
}

function setQuery(name, value) {
  if (value) query.set(name, value);
  else query.delete(name);
}

// A third click goes back to the worst first.
function sortBy(key) {
  const clicks = query.get("sort") !== key ? 1 : query.has("reverse") ? 3 : 2;
  setQuery("sort", clicks < 3 && key);
  setQuery("reverse", clicks === 2 && "1");
  setQuery("offset", 0);
  updateList();
}

function turnPage(pages) {
  setQuery("offset", Math.max(0, +query.get("offset") + pages * ROWS_ON_A_PAGE));
  updateList();
  byId("connections").parentElement.focus();
}

function prepareList({ live, rows, total, reports }) {
  for (const [key, title, , className] of COLUMNS) {
    const head = add(document.querySelector("#connections tr"), "th", "", className === "number" ? className : "");
    add(head, "button", title).onclick = () => sortBy(key);
  }
  ["", ...CAUSES].forEach((cause) => (add(byId("cause"), "option", cause).value = cause));
  for (const id of FILTERS) {
    byId(id).value = query.get(id) ?? "";
    byId(id).oninput = byId(id).onchange = () => {
      if (byId(id).value === (query.get(id) ?? "")) return;
      setQuery(id, byId(id).value);
      setQuery("offset", 0);
      clearTimeout(listTimer);
      listTimer = setTimeout(updateList, live ? TYPING_MILLIS : 0);
    };
  }
  byId("filters").onsubmit = (event) => event.preventDefault();
  byId("previous").onclick = () => turnPage(-1);
  byId("next").onclick = () => turnPage(1);
  byId("refresh").onclick = () => updateList(true);
  byId("refresh").hidden = byId("where-label").hidden = !live;
  if (!live && reports < total) {
    byId("list-hint").textContent = `This page lists ${rows.length < total ? `the worst ${count(rows.length)}` : "all"}`
      + `, and has the reports of the worst ${reports}. For any other, use qlog serve, or qlog report with --group.`;
  }
}
