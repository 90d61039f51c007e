package io.github.qlog4j.bench;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.github.qlog4j.testing.QlogFile;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A trace with fixed times, cut down to the events and list items that are the first to show a field or a word. The
 * catalogue repeats itself, and is ten times as large.
 */
final class Excerpt {
    private final Set<String> seen = new HashSet<>();

    private Excerpt() {}

    /** Returns valid JSON-SEQ. */
    static String of(QlogFile file) {
        StringBuilder text = new StringBuilder(record(file.header())
                .replaceAll("\"reference_time\":[\\d.]+", "\"reference_time\":0")
                .replaceAll("(\"wall_clock_time\":)\"[^\"]*\"", "$1\"1970-01-01T00:00:00Z\""));
        Excerpt excerpt = new Excerpt();
        for (JsonObject original : file.events()) {
            JsonObject event = original.deepCopy();
            event.asMap().computeIfPresent("time", (key, time) -> new JsonPrimitive(0));
            String name = event.get("name").getAsString();
            if (excerpt.trimToNew(event, name, name)) {
                text.append(record(event));
            }
        }
        return text.toString();
    }

    private static String record(JsonObject json) {
        return "\u001e" + json + "\n";
    }

    /**
     * Removes the list items that show nothing new, and returns whether anything is new. A field counts in each
     * {@code place}, and a word once in its {@code scope}, which all frames of a type share.
     */
    private boolean trimToNew(JsonElement value, String place, String scope) {
        boolean isNew = seen.add(place);
        if (value instanceof JsonObject object) {
            String frame = object.has("frame_type") ? "/" + object.get("frame_type") : "";
            for (Map.Entry<String, JsonElement> field : object.entrySet()) {
                String key = "." + field.getKey();
                isNew |= trimToNew(field.getValue(), place + frame + key, (frame.isEmpty() ? scope : frame) + key);
            }
        } else if (value instanceof JsonArray list
                && !list.isEmpty()
                && list.get(0).isJsonObject()) {
            List<JsonElement> items = list.asList();
            JsonElement first = items.get(0);
            items.removeIf(item -> !trimToNew(item, place + "[]", scope + "[]"));
            isNew |= !items.isEmpty();
            // Some lists must not be empty.
            if (items.isEmpty()) {
                items.add(first);
            }
        } else {
            boolean isNumber =
                    value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber();
            isNew |= seen.add(scope + "=" + (isNumber ? "a number" : value));
        }
        return isNew;
    }
}
