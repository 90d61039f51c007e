// The waterfall. A request and its response are each [first byte's time, last byte's time, size].

const REQUESTS_AT_A_TIME = 200;
let requestsShown = REQUESTS_AT_A_TIME;

const startOf = ({ request, response }) => request[0] ?? response[0];
// One without a response waits to the end.
const endOf = ({ request, response }) => (response[1] == null ? zoom.whole.max : Math.max(response[1], request[1] ?? 0));

function addBar(bars, className, from, to) {
  const { min, max } = zoom.range;
  if (from == null || to < from || to < min || from > max) return;
  const share = (at) => (100 * (Math.min(max, Math.max(min, at)) - min)) / (max - min);
  const bar = add(bars, "span", "", className);
  Object.assign(bar.style, { left: `min(${share(from)}%, 100% - 2px)`, width: `${share(to) - share(from)}%` });
  bar.title = `${className}: ${duration(to - from)}`;
}

function addRequest(body, each) {
  const { request, response } = each;
  const row = add(body, "tr");
  add(row, "td", plain(each.method), "long");
  const link = add(add(row, "td", "", "long"), "button", each.path || `stream ${each.stream}`);
  link.title = `${each.authority ?? ""}${each.path ?? ""} (stream ${each.stream}); zooms to this request`;
  link.onclick = () => {
    zoomAround(startOf(each), endOf(each));
    byId("requests").focus({ preventScroll: true });
  };
  add(row, "td", plain([each.status, each.reset && "reset"].filter(Boolean).join(", ")), "long");
  add(row, "td", bytes(request[2]), "number");
  add(row, "td", bytes(response[2]), "number");
  add(row, "td", response[1] == null ? "no response" : duration(endOf(each) - startOf(each)), "number");
  const bars = add(add(row, "td"), "div", "", "bars");
  addBar(bars, "wait", request[0], response[0] ?? zoom.whole.max);
  addBar(bars, "request", request[0], Math.min(request[1], response[0] ?? Infinity));
  addBar(bars, "response", response[0], response[1]);
}

function showRequests() {
  const { min, max } = zoom.range;
  const inRange = shown.requests.filter((each) => endOf(each) >= min && startOf(each) <= max);
  const body = document.querySelector("#requests tbody");
  body.replaceChildren();
  inRange.slice(0, requestsShown).forEach((each) => addRequest(body, each));
  document.querySelectorAll("#waterfall-axis span").forEach((label, i) => (label.textContent = time(+[min, max][i].toFixed(1))));
  document.querySelector("#requests .scrolls").hidden = !inRange.length;
  byId("more-requests").hidden = inRange.length <= requestsShown;
  byId("requests-status").textContent = !shown.requests.length
    ? "The trace shows no request."
    : `${count(Math.min(requestsShown, inRange.length))} of ${counted(shown.requests.length, "request")}.`
      + " Grey is the request, orange the wait, and green the response.";
}

byId("more-requests").onclick = () => {
  requestsShown += REQUESTS_AT_A_TIME;
  showRequests();
};
zoom.followers.push(() => {
  requestsShown = REQUESTS_AT_A_TIME;
  showRequests();
});
