package io.github.qlog4j.tools.input;

import static io.github.qlog4j.format.json.RecordFraming.FILTERED_KEY;

import io.github.qlog4j.tools.json.JsonPaths;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The header of qlog 0.1, from before the drafts, which lsquic's script writes. */
final class FirstDraft {
    /** What such a file calls its traces. */
    static final String TRACES_KEY = "connections";

    private FirstDraft() {}

    static boolean isVersionOf(Map<String, Object> file) {
        return "0.1".equals(file.get("qlog_version"));
    }

    /** Gives a trace's fields the names of draft-00. */
    static void modernise(Map<String, Object> trace) {
        if (trace.get("fields") instanceof List) {
            trace.put("event_fields", trace.remove("fields"));
            trace.remove("qlog_version");
        }
        if (trace.get("vantagepoint") instanceof String type) {
            trace.remove("vantagepoint");
            JsonPaths.putIfFree(trace, List.of("vantage_point", "type"), type);
        }
        if (trace.get("connectionid") instanceof String id) {
            // Only lsquic is known to have written this, and it counts microseconds and logs nothing that it sends.
            JsonPaths.putIfFree(trace, List.of("common_fields", "group_id"), id.toLowerCase(Locale.ROOT));
            JsonPaths.putIfFree(trace, List.of("common_fields", "time_format"), "relative");
            JsonPaths.putIfFree(trace, List.of("common_fields", FILTERED_KEY), "packet_sent,packet_lost");
            JsonPaths.putIfFree(trace, List.of("configuration", "time_units"), "us");
        }
    }
}
