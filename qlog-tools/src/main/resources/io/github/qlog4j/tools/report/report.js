// The report of one connection: its opening sentences and figures, and putting its parts together.

// Where each use of time shows best, for a connection that mostly sends and for one that mostly receives.
const PLACES = {
  handshake: ["sent", "sent"],
  application: ["requests", "requests"],
  flow_control: ["progress", "progress"],
  congestion_window: ["window", "window"],
  loss: ["sent", "received"],
  transfer: ["progress", "progress"],
  unknown: ["events", "events"],
};
let shown = null;

function showExplanation({ headline, sentences, summary }) {
  byId("headline").textContent = headline;
  byId("sentences").replaceChildren();
  for (const { use, text, from, to } of sentences) {
    const item = add(byId("sentences"), "li", "", use ? "" : "hint");
    addSwatch(item, use ?? "none");
    item.append(text, " ");
    if (use) {
      const place = PLACES[use][summary.packets_received > summary.packets_sent ? 1 : 0];
      const link = add(item, "a", "Show");
      link.href = `#${place}`;
      link.setAttribute("aria-label", `Show ${words(use)} in the charts`);
      link.onclick = (event) => {
        event.preventDefault();
        zoomAround(from, to);
        byId(place).focus({ preventScroll: true });
        byId(place).scrollIntoView();
      };
    }
  }
}

function rttRange(min, max) {
  if (max == null) return min == null ? "" : `from ${millis(min)}`;
  return `${min == null ? "up" : number(min)} to ${millis(max)}`;
}

function showSummary({ summary: s }) {
  const gaps = [s.dropped_events && `${count(s.dropped_events)} dropped`, s.skipped_events && `${count(s.skipped_events)} skipped`];
  const tiles = [
    ["Duration", duration(s.duration_ms), s.vantage_point ? `seen from the ${s.vantage_point}` : ""],
    ["Sent", bytes(s.bytes_sent), counted(s.packets_sent, "packet")],
    ["Received", bytes(s.bytes_received), counted(s.packets_received, "packet")],
    ["Loss", percent(s.loss_rate), counted(s.packets_lost, "packet")],
    ["Smoothed RTT", millis(s.smoothed_rtt_ms), rttRange(s.min_rtt_ms, s.max_rtt_ms)],
    ["Events", count(s.events), gaps.filter(Boolean).join(", ") || "none dropped"],
    ["Close", s.close_reason ?? "not logged", ""],
  ];
  byId("summary").replaceChildren();
  for (const [name, value, detail] of tiles) {
    const tile = add(byId("summary"), "div");
    add(tile, "dt", name);
    add(add(tile, "dd", value), "small", detail);
  }
}

function drawStrip() {
  const canvas = byId("strip");
  const { min, max } = zoom.range;
  canvas.width = canvas.clientWidth * devicePixelRatio;
  const pen = canvas.getContext("2d");
  const x = (at) => Math.round(((Math.min(max, Math.max(min, at)) - min) / (max - min)) * canvas.width);
  const colours = {};
  for (const [use, from, to] of shown.strip) {
    pen.fillStyle = colours[use] ??= colourOf(use);
    pen.fillRect(x(from), 0, x(to) - x(from), canvas.height);
  }
}

function showReport(connection) {
  shown = connection;
  const thinning = "Long series are thinned: of each run of samples, the lowest and the highest are drawn.";
  showNotes([...data.notes, ...connection.notes, ...(connection.thinned ? [thinning] : [])]);
  const { started, peer } = connection;
  byId("about").textContent = [peer && `with ${peer}`, started && `${date(started)} UTC`].filter(Boolean).join(", ");
  // A stack may log an event with a time before that of its first.
  const times = [0, 0.001, ...connection.chunks.flat(), connection.end];
  zoom.range = zoom.whole = { min: Math.min(...times), max: Math.max(...times) };
  showExplanation(connection);
  showSummary(connection);
  showNames(connection);
  showCharts(connection);
  showAll();
}

zoom.followers.push(drawStrip);
addEventListener("resize", () => {
  if (byId("report").hidden) return;
  fitCharts();
  drawStrip();
});
