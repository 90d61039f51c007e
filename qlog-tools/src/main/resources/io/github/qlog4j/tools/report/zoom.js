// The stretch of time that all parts of a report show.

const zoom = { whole: { min: 0, max: 1 }, range: { min: 0, max: 1 }, followers: [] };
const NARROWEST_MILLIS = 0.001;

const isZoomed = () => zoom.range.min > zoom.whole.min || zoom.range.max < zoom.whole.max;

// Keeps the width where it can, so that moving beyond an end stops there.
function zoomTo(from, to) {
  const { whole } = zoom;
  const width = Math.min(Math.max(to - from, NARROWEST_MILLIS), whole.max - whole.min);
  const min = Math.max(whole.min, Math.min(from, whole.max - width));
  zoom.range = { min, max: Math.min(whole.max, min + width) };
  byId("from").value = +zoom.range.min.toFixed(3);
  byId("to").value = +zoom.range.max.toFixed(3);
  zoom.followers.forEach((follow) => follow());
}

function zoomAround(from, to) {
  const margin = Math.max((to - from) / 10, 0.01);
  zoomTo(Math.max(zoom.whole.min, from - margin), Math.min(zoom.whole.max, to + margin));
}

const showAll = () => zoomTo(zoom.whole.min, zoom.whole.max);

// The ends of the new range, in widths of the present one from its start.
function onZoomButton(id, from, to) {
  byId(id).onclick = () => {
    const { min, max } = zoom.range;
    zoomTo(min + from * (max - min), min + to * (max - min));
  };
}

onZoomButton("zoom-in", 0.25, 0.75);
onZoomButton("zoom-out", -0.5, 1.5);
onZoomButton("earlier", -0.5, 0.5);
onZoomButton("later", 0.5, 1.5);
byId("reset").onclick = showAll;
byId("from").onchange = byId("to").onchange = () => {
  const [from, to] = ["from", "to"].map((id) => byId(id).valueAsNumber);
  // A start beyond the end is half of a new range, whose other half is typed next.
  if (from < to) zoomTo(Math.max(from, zoom.whole.min), Math.min(to, zoom.whole.max));
};
