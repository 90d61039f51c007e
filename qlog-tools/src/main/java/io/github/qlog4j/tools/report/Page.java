package io.github.qlog4j.tools.report;

import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.QlogWarning;
import io.github.qlog4j.tools.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One page that needs no network: reports of connections, a list of connections, or both. Text from a trace is in it
 * only as JSON, which the scripts show as text. Not thread-safe.
 */
public final class Page {
    private static final int MAX_NOTES = 5;
    private static final List<String> SCRIPTS =
            List.of("text", "zoom", "events", "charts", "requests", "report", "list", "page");

    private final Map<String, Object> data = new LinkedHashMap<>();
    private final List<ConnectionReport> reports = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final EventLog.Room room = new EventLog.Room();
    private boolean asksItsServer;

    public Page(String title) {
        data.put("title", title);
    }

    /** Adds a report, which then takes its connection's events. */
    public ConnectionReport addReport(String file, String id, QlogTrace trace) {
        reports.add(new ConnectionReport(file, id, trace, room));
        return reports.get(reports.size() - 1);
    }

    public List<ConnectionReport> reports() {
        return Collections.unmodifiableList(reports);
    }

    /** Only the first few are shown. */
    public void addProblem(String problem) {
        if (notes.size() < MAX_NOTES) {
            notes.add(problem);
        }
    }

    public void addProblem(QlogWarning warning) {
        addProblem((warning.line() == 0 ? "A segment " : "Line " + warning.line() + ": ") + warning.message());
    }

    public void addNote(String note) {
        notes.add(note);
    }

    /** Opens the page with a list that it holds. */
    public void setList(Map<String, Object> list) {
        data.put("list", list);
    }

    /** Opens the page with a list that it fetches from the server that sent it. */
    public void setListOfServer() {
        asksItsServer = true;
        data.put("list", Map.of("live", true));
    }

    public void setLinkToList(String relativeUrl) {
        data.put("listUrl", relativeUrl);
    }

    public void write(OutputStream out) throws IOException {
        data.put("notes", notes);
        data.put("connections", reports.stream().map(ConnectionReport::toJson).toList());
        StringBuilder scripts = new StringBuilder("\"use strict\";\n");
        for (String script : SCRIPTS) {
            scripts.append(resource(script + ".js"));
        }
        String[] halves = resource("page.html").split("<!--EVENTS-->", 2);
        String head = halves[0]
                .replace("/*CONNECT*/", asksItsServer ? "'self'" : "'none'")
                .replace("/*STYLE*/", resource("uplot/uPlot.min.css") + resource("page.css"))
                .replace(
                        "/*CHARTS*/", "/*\n" + resource("uplot/LICENSE") + "*/\n" + resource("uplot/uPlot.iife.min.js"))
                .replace("/*SCRIPT*/", scripts)
                .replace("/*DATA*/", Json.text(data).replace("<", "\\u003c"));
        print(head, out);
        // After the scripts, so that the charts are drawn before the browser has read these.
        for (int report = 0; report < reports.size(); report++) {
            List<byte[]> chunks = reports.get(report).log.chunks();
            for (int chunk = 0; chunk < chunks.size(); chunk++) {
                print("<script type=\"text/plain\" id=\"chunk-" + report + "-" + chunk + "\">", out);
                out.write(chunks.get(chunk));
                print("</script>\n", out);
            }
        }
        print(halves[1], out);
    }

    private static void print(String text, OutputStream out) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
