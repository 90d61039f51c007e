package io.github.qlog4j.tools.input;

import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.Values;
import java.util.Map;
import java.util.Set;

/** Refuses a header that has its events, or its traces, where no known draft puts them. */
public final class Layouts {
    /** Lists of objects that a header may have. */
    private static final Set<String> KNOWN_LISTS = Set.of("trace_errors", "summary", "configuration", "common_fields");

    private Layouts() {}

    /** For a file or a trace in which no events were found. */
    static void refuseHiddenEvents(Map<String, Object> fields) throws Refusal {
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            String key = field.getKey();
            boolean isMisshapen = (key.equals("events") || key.equals("traces")) && field.getValue() != null;
            if (isMisshapen || (!KNOWN_LISTS.contains(key) && Values.holdsListOfRecords(field.getValue()))) {
                throw unknown("its events seem to be under " + Json.text(key));
            }
        }
    }

    public static Refusal unknown(String sign) {
        return new Refusal("has a layout that no known qlog version has: " + sign);
    }
}
