// The charts of a report.

const COLOURS = ["#2563c9", "#e07b1a", "#1d9468", "#c2387a", "#7a52c7", "#1596b0", "#8a6d1d", "#5b6675", "#a3a81b", "#d1342f"];
const HEIGHT = 210;
const EXACT_CHUNKS = 8;
const NOT_LOGGED = "The trace does not log this.";
let charts = [];

function chartOptions(lines, format, fromZero) {
  const axis = { stroke: "#5b6675", grid: { stroke: "#edf0f3", width: 1 }, ticks: { show: false } };
  const yRange = (chart, low, high) => {
    const margin = Math.max(1, (high - low) / 20);
    return fromZero ? [0, high > 0 ? high * 1.05 : 1] : [Math.max(-0.5, (low ?? 0) - margin), (high ?? 0) + margin];
  };
  return {
    width: 100,
    height: HEIGHT,
    padding: [10, 24, 0, 0],
    scales: { x: { time: false, range: () => [zoom.range.min, zoom.range.max] }, y: { range: yRange } },
    axes: [
      { ...axis, size: 30, space: 90, values: (chart, ticks) => ticks.map(time) },
      { ...axis, size: 84, values: (chart, ticks) => ticks.map((tick) => (format === count && tick % 1 ? "" : format(tick))) },
    ],
    cursor: {
      sync: { key: "time" },
      drag: { x: true, y: false, setScale: false },
      bind: { dblclick: () => showAll },
      // A value holds until the next one, so the legend shows the last before the cursor.
      dataIdx: (chart, line, index) => {
        while (line > 0 && index > 0 && chart.data[line][index] == null) index--;
        return index;
      },
    },
    hooks: { setSelect: [zoomToSelection] },
    series: [
      { label: "time", value: (chart, value) => time(value) },
      ...lines.map(({ label, points, style }, index) => ({
        label,
        stroke: COLOURS[index % COLOURS.length],
        width: 1.5,
        spanGaps: true,
        paths: uPlot.paths.stepped({ align: 1 }),
        points: { show: points[0].length < 30, size: 5 },
        value: (chart, value) => format(value),
        ...style,
      })),
    ],
  };
}

function zoomToSelection(chart) {
  const { left, width } = chart.select;
  if (width > 2) {
    const [from, to] = [left, left + width].map((position) => chart.posToVal(position, "x"));
    charts.forEach((each) => each.setSelect({ width: 0, height: 0 }, false));
    zoomTo(from, to);
  }
}

function addChart(id, title, allLines, format, whenEmpty, fromZero = true) {
  const section = add(byId("charts"), "section");
  Object.assign(section, { id, tabIndex: -1 });
  add(section, "h2", title);
  const lines = allLines.filter(({ points }) => points?.[0].length);
  if (!lines.length) {
    add(section, "p", whenEmpty, "empty");
    return;
  }
  const whole = uPlot.join(lines.map(({ points }) => points));
  const chart = new uPlot(chartOptions(lines, format, fromZero), whole, add(section, "div"));
  charts.push(Object.assign(chart, { whole, kinds: fromZero ? null : lines.map(({ kind }) => kind) }));
}

// A metric has a series for each network path, whose name follows the metric's after a space.
function metricLines(metrics, wanted) {
  const pathOf = (key) => key.replace(/^\S* ?/, "");
  const paths = [...new Set(Object.keys(metrics).filter((key) => key !== "packets_lost").map(pathOf))];
  return paths.flatMap((path) => wanted.map(([name, label, style]) => ({
    label: paths.length > 1 ? `${label}, path ${path || "(first)"}` : label,
    points: metrics[path ? `${name} ${path}` : name],
    style: paths.length > 1 ? {} : style,
  })));
}

function packetLines(packets, wanted) {
  return wanted.map(([kind, label, colour, size = 4]) => ({
    kind,
    label,
    points: packets[kind],
    style: { stroke: colour, paths: () => null, points: { show: true, size, width: 0, fill: colour } },
  }));
}

function showCharts({ metrics, packets, streams, streamsLeftOut, summary }) {
  charts.forEach((chart) => chart.destroy());
  charts = [];
  byId("charts").replaceChildren();
  addChart("sent", "Packets sent, by number", packetLines(packets, [
    ["acknowledged", "acknowledged", "#7fc4a3"],
    ["sent", "sent", COLOURS[0]],
    ["sent_handshake", "handshake", COLOURS[4], 6],
    packets.lost ? ["lost", "lost", COLOURS[9], 7] : ["passed_over", "passed over by ACKs", COLOURS[9], 7],
  ]), count, NOT_LOGGED, false);
  addChart("received", "Packets received, by number", packetLines(packets, [
    ["ack_sent", "ACK sent", "#7fc4a3"],
    ["received", "received", COLOURS[0]],
    ["received_handshake", "handshake", COLOURS[4], 6],
    ["skipped", "skipped", COLOURS[9], 7],
  ]), count, NOT_LOGGED, false);
  addChart("window", "Congestion window and bytes in flight", metricLines(metrics, [
    ["bytes_in_flight", "bytes in flight", { stroke: "#f0a95e", width: 1 }],
    ["congestion_window", "congestion window", { stroke: COLOURS[0] }],
  ]), bytes, NOT_LOGGED);
  addChart("rtt", "Round-trip time", metricLines(metrics, [
    ["latest_rtt", "latest", { stroke: "#a9c2ea", width: 1 }],
    ["smoothed_rtt", "smoothed", { stroke: COLOURS[0] }],
    ["min_rtt", "minimum", { stroke: COLOURS[2] }],
  ]), millis, NOT_LOGGED);
  addChart("progress", `Stream progress${streamsLeftOut ? `, the ${streams.length} largest` : ""}`,
    streams.map(([label, points]) => ({ label, points })), bytes, NOT_LOGGED);
  addChart("losses", "Lost packets", [{ label: "lost so far", points: metrics.packets_lost, style: { stroke: COLOURS[9] } }],
    count, summary.packets_lost == null ? "The trace cannot tell." : "No loss is logged.");
  addChart("pacing", "Pacing rate", metricLines(metrics, [["pacing_rate", "pacing rate", {}]]), bitRate, NOT_LOGGED);
  fitCharts();
}

function fitCharts() {
  charts.forEach((chart) => chart.setSize({ width: chart.root.parentElement.clientWidth, height: HEIGHT }));
}

// The times of one kind must differ for the chart, as in Series.java.
function pointsOf(chunksOfMarks, kind) {
  const pairs = [];
  for (const marks of chunksOfMarks) {
    for (let i = 0, micros = 0, packet = 0; i < marks.length; i += 3) {
      micros += marks[i + 1];
      if (marks[i] === kind) pairs.push([micros / 1000, (packet += marks[i + 2])]);
    }
  }
  let previous = -Infinity;
  pairs.sort((a, b) => a[0] - b[0]);
  return [pairs.map(([at]) => (previous = Math.max(at, previous + 1e-6))), pairs.map(([, packet]) => packet)];
}

// Of a long trace the page first draws a choice of the packets, and all once few enough are in view.
async function showExactPackets() {
  const { range } = zoom;
  const chunks = chunksInRange();
  const isExact = chunks.length > 0 && chunks.length <= EXACT_CHUNKS
    && (!shown.eventsLeftOut || range.max <= shown.chunks.at(-1)[1]);
  const texts = isExact ? await Promise.all(chunks.map(chunkText)) : [];
  if (range !== zoom.range) return;
  const marks = texts.map((text) => JSON.parse(text.slice(0, text.indexOf("\n"))));
  for (const chart of charts.filter(({ kinds }) => kinds)) {
    chart.setData(isExact ? uPlot.join(chart.kinds.map((kind) => pointsOf(marks, kind))) : chart.whole, false);
    chart.setScale("x", range);
    const title = chart.root.closest("section").querySelector("h2");
    (title.firstElementChild ?? add(title, "span", "", "hint")).textContent = isExact ? "" : " (zoom in to see every one)";
  }
}

zoom.followers.push(() => {
  charts.forEach((chart) => chart.setScale("x", zoom.range));
  if (shown.packetsThinned) showExactPackets();
});
