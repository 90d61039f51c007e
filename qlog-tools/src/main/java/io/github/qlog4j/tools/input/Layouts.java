package io.github.qlog4j.tools.input;

import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.JsonValues;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Refuses a header that has its events, or its traces, where no known draft puts them. */
public final class Layouts {
    /** Lists of objects that a header may have. */
    private static final Set<String> KNOWN_LISTS = Set.of("trace_errors", "summary", "configuration", "common_fields");

    private Layouts() {}

    /** For a file or a trace in which no events were found. */
    static void refuseHiddenEvents(Map<String, Object> fields) throws Refusal {
        refuse(fields, value -> JsonValues.holdsListOfRecords(value) || JsonValues.holdsEvents(value));
    }

    /** For a sequence's header, which may have custom lists and no event yet. */
    static void refuseEventsIn(Map<String, Object> header) throws Refusal {
        refuse(header, JsonValues::holdsEvents);
    }

    private static void refuse(Map<String, Object> fields, Predicate<@Nullable Object> hidesEvents) throws Refusal {
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            String key = field.getKey();
            boolean isMisshapen = (key.equals("events") || key.equals("traces")) && field.getValue() != null;
            if (isMisshapen || (!KNOWN_LISTS.contains(key) && hidesEvents.test(field.getValue()))) {
                throw unknown("its events seem to be under " + Json.text(key));
            }
        }
    }

    public static Refusal unknown(String sign) {
        return new Refusal("has a layout that no known qlog version has: " + sign);
    }
}
