package io.github.qlog4j.tools.input;

import io.github.qlog4j.tools.json.JsonValues;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells headers from events, and finds the next record after damage. */
final class Records {
    private static final Set<String> FIRST_KEYS = Set.of(
            "time",
            "name",
            "data",
            "category",
            "type",
            "event",
            "group_id",
            "qlog_version",
            "qlog_format",
            "file_schema");

    private Records() {}

    static boolean isHeader(Map<?, ?> record) {
        return !record.containsKey("data")
                && (record.containsKey("qlog_version")
                        || record.containsKey("file_schema")
                        || (record.containsKey("trace") && !record.containsKey("name")));
    }

    /** @param earlier the file's fields before this key */
    static boolean namesTraces(String key, Map<String, Object> earlier) {
        return key.equals("traces") || (key.equals(FirstDraft.TRACES_KEY) && FirstDraft.isVersionOf(earlier));
    }

    /** Whether a record that no program's own log would have starts at the cursor, which does not move. */
    static boolean unmistakableStartsAt(Cursor cursor) throws IOException {
        return cursor.peek(0) == '{' && peekRecord(cursor) instanceof Map<?, ?> record && isUnmistakable(record);
    }

    static boolean isUnmistakable(Map<?, ?> record) {
        boolean hasNamespace = JsonValues.text(record.get("name")).contains(":") || record.containsKey("category");
        return record.containsKey("qlog_version")
                || record.containsKey("file_schema")
                || (record.get("trace") instanceof Map<?, ?> trace
                        && (trace.containsKey("vantage_point") || trace.containsKey("common_fields")))
                || (hasNamespace && record.get("data") instanceof Map);
    }

    /** Stricter than what is read as an event, since after damage a part of an event must not pass for one. */
    static boolean isEvent(@Nullable Object record) {
        if (record instanceof Map<?, ?> event) {
            return (event.containsKey("name") || event.containsKey("category"))
                    && (event.containsKey("time") || event.get("data") instanceof Map);
        }
        return record instanceof List<?> row
                && row.size() >= 3
                && JsonValues.decimal(row.get(0)) != null
                && row.get(row.size() - 1) instanceof Map;
    }

    /** Whether a whole event or header starts at the cursor, which does not move. */
    static boolean startsAt(Cursor cursor, String usualFirstKey) throws IOException {
        int first = cursor.peek(0);
        if (first != '{' && first != '[') {
            return false;
        }
        int inside = cursor.afterSpace(1);
        String word = cursor.wordAt(inside);
        boolean likely = first == '{'
                ? FIRST_KEYS.contains(word) || (!word.isEmpty() && word.equals(usualFirstKey))
                : Character.isDigit(cursor.peek(inside)) || JsonValues.decimal(word) != null;
        if (!likely) {
            return false;
        }
        Object record = peekRecord(cursor);
        return isEvent(record) || (record instanceof Map<?, ?> header && isHeader(header));
    }

    private static @Nullable Object peekRecord(Cursor cursor) throws IOException {
        long start = cursor.offset();
        try {
            Object record = cursor.read();
            cursor.backTo(start);
            return record;
        } catch (Damage e) {
            return null;
        }
    }
}
