// The list of events. They lie at the end of the page in compressed chunks, which EventLog.java describes.

const EVENTS_AT_A_TIME = 200;
const CHUNKS_KEPT = 16;
const pageIsRead = new Promise((done) => addEventListener("DOMContentLoaded", done));
const unpacked = new Map();
let listing = null;

function chunksInRange() {
  const { min, max } = zoom.range;
  return shown.chunks.flatMap(([from, to], index) => (to >= min - 0.001 && from <= max + 0.001 ? [index] : []));
}

async function unpack(id) {
  await pageIsRead;
  const binary = atob(byId(id).textContent);
  const packed = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) packed[i] = binary.charCodeAt(i);
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
}

function chunkText(index) {
  const id = `chunk-${data.connections.indexOf(shown)}-${index}`;
  if (!unpacked.has(id)) {
    if (unpacked.size === CHUNKS_KEPT) unpacked.delete(unpacked.keys().next().value);
    unpacked.set(id, unpack(id));
  }
  return unpacked.get(id);
}

async function* matchingEvents(sought, state) {
  const { min, max } = zoom.range;
  const chunks = chunksInRange();
  const patterns = sought.map((word) => new RegExp(word.replace(/[^\w]/g, "\\$&"), "i"));
  for (const [done, index] of chunks.entries()) {
    if (state !== listing) return;
    byId("events-status").textContent = `Searching, ${Math.round((100 * done) / chunks.length)}%`;
    const text = await chunkText(index);
    if (!patterns.every((pattern) => pattern.test(text))) continue;
    let micros = 0;
    for (const line of text.split("\n").slice(1)) {
      const space = line.indexOf(" ");
      const at = (micros += +line.slice(0, space)) / 1000;
      const json = line.slice(space + 1);
      if (at >= min - 0.001 && at <= max + 0.001 && patterns.every((pattern) => pattern.test(json))) yield { at, json };
    }
  }
}

// Works on the text, since parsing would round large numbers.
function indented(json) {
  let depth = 0;
  const line = () => "\n" + "  ".repeat(depth);
  return json.replace(/"(?:[^"\\]|\\.)*"|\[[-\d,.]*\]|\{\}|[[\]{},:]/g, (token) => {
    if (token.length > 1) return token;
    if (token === ":") return ": ";
    if (token === ",") return token + line();
    depth += "[{".includes(token) ? 1 : -1;
    return "[{".includes(token) ? token + line() : line() + token;
  });
}

function gist(event, json) {
  const { header, frames, raw } = event.data ?? {};
  if (typeof header?.packet_type !== "string" || !Array.isArray(frames)) {
    const start = json.indexOf('"data":');
    return json.slice(start < 0 ? 0 : start + 7, -1).slice(0, 300);
  }
  const text = (value) => (typeof value === "object" ? "?" : String(value));
  const types = frames.map((frame) => [frame?.frame_type, frame?.stream_id].filter((part) => part != null).map(text).join(" "));
  const packetNumber = header.packet_number == null ? "" : ` #${text(header.packet_number)}`;
  const size = raw?.length == null ? "" : `, ${text(raw.length)} B`;
  return `${header.packet_type}${packetNumber}${size}: ${types.join(", ")}`.slice(0, 300);
}

function addEvent({ at, json }) {
  const event = JSON.parse(json);
  const row = add(byId("event-list"), "details");
  const line = add(row, "summary");
  add(line, "span", `${at.toFixed(3)} ms`);
  add(line, "b", typeof event.name === "string" ? event.name : "(no name)");
  add(line, "span", gist(event, json));
  row.addEventListener("toggle", () => add(row, "pre", indented(json)), { once: true });
}

async function showMoreEvents() {
  const state = listing;
  if (state.isBusy || state.isWhole) return;
  state.isBusy = true;
  for (let i = 0; i < EVENTS_AT_A_TIME && !state.isWhole; i++) {
    const next = await state.events.next();
    if (state !== listing) return;
    state.isWhole = next.done;
    if (!next.done) addEvent(next.value);
  }
  state.isBusy = false;
  const total = byId("event-list").childElementCount;
  byId("more-events").hidden = state.isWhole;
  byId("events-status").textContent =
    `${state.isWhole ? "" : "The first "}${counted(total, "event")}${isZoomed() ? " in this stretch of time" : ""}.`;
}

function showEvents() {
  listing = { isBusy: false, isWhole: false };
  listing.events = matchingEvents(byId("event-search").value.split(/\s+/).filter(Boolean), listing);
  byId("event-list").replaceChildren();
  showMoreEvents();
}

function showNames({ names }) {
  byId("names").replaceChildren();
  byId("event-names").replaceChildren();
  for (const [name, total] of Object.entries(names).sort((a, b) => b[1] - a[1])) {
    const row = add(byId("names"), "div");
    add(row, "dt", name || "(no name)");
    add(row, "dd", count(total));
    add(byId("event-names"), "option").value = name;
  }
}

byId("event-search").oninput = showEvents;
byId("more-events").onclick = showMoreEvents;
zoom.followers.push(showEvents);
