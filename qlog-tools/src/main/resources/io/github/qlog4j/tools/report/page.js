// Shows the list or a report, as the address says.

function showPage() {
  const chosen = data.connections[location.hash.match(/^#report-(\d+)$/)?.[1]];
  const connection = chosen ?? (data.list ? null : data.connections[0]);
  const title = connection && data.list ? connection.summary.connection : data.title;
  document.title = `${title} – qlog`;
  byId("title").textContent = title;
  byId("list").hidden = !!connection;
  byId("report").hidden = !connection;
  byId("back").hidden = !connection || !(data.list || data.listUrl);
  byId("about").textContent = "";
  if (connection) {
    byId("connection").selectedIndex = data.connections.indexOf(connection);
    showReport(connection);
  } else {
    updateList();
  }
}

for (const { summary } of data.connections) {
  add(byId("connection"), "option", [summary.connection, summary.vantage_point].filter(Boolean).join(", "));
}
byId("connection").hidden = !!data.list || data.connections.length < 2;
byId("connection").onchange = (event) => (location.hash = `report-${event.target.selectedIndex}`);
byId("back").href = data.listUrl ?? "#list";
if (data.listUrl && document.referrer.startsWith(new URL(data.listUrl, location).href + "?")) {
  byId("back").href = document.referrer;
}
if (data.list) prepareList(data.list);
addEventListener("hashchange", () => {
  showPage();
  if (data.list) byId("title").focus();
});
showPage();
