"use strict";

const report = JSON.parse(document.getElementById("data").textContent);
const COLOURS = ["#2563c9", "#e07b1a", "#1d9468", "#c2387a", "#7a52c7", "#1596b0", "#8a6d1d", "#5b6675", "#a3a81b", "#d1342f"];
const HEIGHT = 230;
let charts = [];

const byId = (id) => document.getElementById(id);

// Everything from the trace goes through here or through uPlot's labels, and so stays text.
function add(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

const number = (value, digits = 3) => value.toLocaleString("en-US", { maximumFractionDigits: digits });
const orDash = (format) => (value) => (value == null ? "–" : format(value));
const count = orDash((value) => number(value));
const millis = orDash((value) => `${number(value)} ms`);
const time = orDash((value) => (Math.abs(value) < 1000 ? millis(value) : `${number(value / 1000, 6)} s`));
const duration = orDash((value) => (value < 1000 ? millis(value) : `${number(value / 1000, 2)} s`));
const bytes = orDash((value) => {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(Math.abs(value)) / 3)));
  return `${number(value / 1000 ** power, 2)} ${["B", "kB", "MB", "GB", "TB"][power]}`;
});

function range(min, max) {
  if (max == null) return min == null ? "" : `from ${millis(min)}`;
  return `${min == null ? "up" : number(min)} to ${millis(max)}`;
}

function showSummary({ summary: s }) {
  const gaps = [s.dropped_events && `${count(s.dropped_events)} dropped`, s.skipped_events && `${count(s.skipped_events)} skipped`];
  const tiles = [
    ["Duration", duration(s.duration_ms), s.vantage_point ? `seen from the ${s.vantage_point}` : ""],
    ["Sent", bytes(s.bytes_sent), `${count(s.packets_sent)} packets`],
    ["Received", bytes(s.bytes_received), `${count(s.packets_received)} packets`],
    ["Loss", s.loss_rate == null ? "–" : `${number(100 * s.loss_rate, 2)}%`, `${count(s.packets_lost)} packets`],
    ["Smoothed RTT", millis(s.smoothed_rtt_ms), range(s.min_rtt_ms, s.max_rtt_ms)],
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

function showNames({ names }) {
  byId("names").replaceChildren();
  for (const [name, total] of Object.entries(names).sort((a, b) => b[1] - a[1])) {
    const row = add(byId("names"), "div");
    add(row, "dt", name || "(no name)");
    add(row, "dd", count(total));
  }
}

function showNotes(connection) {
  const notes = [...report.notes];
  if (connection.thinned) {
    notes.push("Long series are thinned: of each run of samples, the lowest and the highest are drawn.");
  }
  byId("notes").replaceChildren();
  notes.forEach((note) => add(byId("notes"), "li", note));
}

function zoom(range, whole) {
  charts.forEach((chart) => chart.setScale("x", range));
  byId("reset").disabled = whole;
}

// A line is [label, [times, values], options]. A value holds until the next one, so the legend shows the last before the cursor.
function addChart(title, lines, format, range, whenEmpty) {
  const section = add(byId("charts"), "section");
  add(section, "h2", title);
  const drawn = lines.filter(([, points]) => points?.[0].length);
  if (!drawn.length) {
    add(section, "p", whenEmpty).className = "empty";
    return;
  }
  const axis = { stroke: "#5b6675", grid: { stroke: "#edf0f3", width: 1 }, ticks: { show: false } };
  const options = {
    width: 100,
    height: HEIGHT,
    padding: [10, 24, 0, 0],
    scales: { x: { time: false, ...range }, y: { range: (chart, low, high) => [0, high > 0 ? high * 1.05 : 1] } },
    axes: [
      { ...axis, size: 30, space: 90, values: (chart, ticks) => ticks.map(time) },
      { ...axis, size: 72, values: (chart, ticks) => ticks.map(format) },
    ],
    cursor: {
      sync: { key: "time" },
      drag: { x: true, y: false, setScale: false },
      bind: { dblclick: () => () => zoom(range, true) },
      dataIdx: (chart, line, index) => {
        while (line > 0 && index > 0 && chart.data[line][index] == null) index--;
        return index;
      },
    },
    hooks: {
      setSelect: [
        (chart) => {
          const { left, width } = chart.select;
          if (width > 2) {
            const selected = { min: chart.posToVal(left, "x"), max: chart.posToVal(left + width, "x") };
            charts.forEach((each) => each.setSelect({ width: 0, height: 0 }, false));
            zoom(selected, false);
          }
        },
      ],
    },
    series: [
      { label: "time", value: (chart, value) => time(value) },
      ...drawn.map(([label, points, style], index) => ({
        label,
        stroke: COLOURS[index],
        width: 1.5,
        spanGaps: true,
        paths: uPlot.paths.stepped({ align: 1 }),
        points: { show: points[0].length < 30, size: 5 },
        value: (chart, value) => format(value),
        ...style,
      })),
    ],
  };
  charts.push(new uPlot(options, uPlot.join(drawn.map(([, points]) => points)), add(section, "div")));
}

function fit() {
  charts.forEach((chart) => chart.setSize({ width: chart.root.parentElement.clientWidth, height: HEIGHT }));
}

function show(connection) {
  charts.forEach((chart) => chart.destroy());
  charts = [];
  byId("charts").replaceChildren();
  showNotes(connection);
  showSummary(connection);
  showNames(connection);

  const { metrics, streams } = connection;
  const range = { min: 0, max: Math.max(connection.summary.duration_ms ?? 0, 0.001) };
  const none = "The trace does not log this.";
  addChart("Congestion window and bytes in flight", [
    ["bytes in flight", metrics.bytes_in_flight, { stroke: "#f0a95e", width: 1 }],
    ["congestion window", metrics.congestion_window, { stroke: COLOURS[0] }],
  ], bytes, range, none);
  addChart("Round-trip time", [
    ["latest", metrics.latest_rtt, { stroke: "#a9c2ea", width: 1 }],
    ["smoothed", metrics.smoothed_rtt, { stroke: COLOURS[0] }],
    ["minimum", metrics.min_rtt, { stroke: COLOURS[2] }],
  ], millis, range, none);
  addChart(`Stream progress${connection.streamsLeftOut ? `, the ${streams.length} largest` : ""}`, streams, bytes, range, none);
  addChart("Lost packets", [["lost so far", metrics.packets_lost, { stroke: COLOURS[9] }]], count, range, "No loss is logged.");
  fit();
  byId("reset").onclick = () => zoom(range, true);
  zoom(range, true);
}

document.title = `${report.title} – qlog report`;
byId("title").textContent = report.title;
for (const { summary } of report.connections) {
  add(byId("connection"), "option", [summary.connection, summary.vantage_point].filter(Boolean).join(", "));
}
byId("connection").hidden = report.connections.length === 1;
byId("connection").onchange = (event) => show(report.connections[event.target.selectedIndex]);
addEventListener("resize", fit);
show(report.connections[0]);
