package io.github.qlog4j.tools.report;

import io.github.qlog4j.tools.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The report: one page that needs no network. Text from a trace is in it only as JSON, which a script shows as text. */
public final class Page {
    private Page() {}

    public static void write(String title, List<Timeline> connections, List<String> notes, OutputStream out)
            throws IOException {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("title", title);
        data.put("notes", notes);
        data.put("connections", connections.stream().map(Timeline::toJson).toList());
        String page = resource("page.html")
                .replace("/*STYLE*/", resource("uplot/uPlot.min.css") + resource("page.css"))
                .replace(
                        "/*CHARTS*/", "/*\n" + resource("uplot/LICENSE") + "*/\n" + resource("uplot/uPlot.iife.min.js"))
                .replace("/*SCRIPT*/", resource("page.js"))
                .replace("/*DATA*/", Json.text(data).replace("<", "\\u003c"));
        out.write(page.getBytes(StandardCharsets.UTF_8));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
