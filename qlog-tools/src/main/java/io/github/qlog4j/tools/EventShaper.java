package io.github.qlog4j.tools;

import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives the records of one trace the shape of an event, whichever draft they follow. */
final class EventShaper {
    private static final List<String> USUAL_COLUMNS = List.of("relative_time", "category", "event", "data");
    private static final List<String> TIME_KEYS = List.of("time", "relative_time", "delta_time");
    private static final List<String> TYPE_KEYS = List.of("event", "event_type", "type");
    private static final Set<String> DELTA_FORMATS = Set.of("delta", "relative_to_previous_event");
    private static final Pattern STANDARD_NAME =
            Pattern.compile("(?i)(connectivity|security|transport|recovery|quic|http3?|h3|qpack|generic|loglevel):.*");

    private final List<String> columns;
    private final Map<String, Object> common;
    private final String groupId;
    private final boolean microseconds;
    private final boolean deltas;
    private BigDecimal time = BigDecimal.ZERO;

    EventShaper(QlogTrace trace) {
        List<String> named = JsonValues.array(trace.fields().get("event_fields")).stream()
                .map(EventShaper::lowerCase)
                .toList();
        columns = named.isEmpty() ? USUAL_COLUMNS : named;
        common = JsonValues.object(trace.fields().get("common_fields"));
        groupId = JsonValues.text(common.getOrDefault("group_id", common.getOrDefault("ODCID", common.get("odcid"))));
        microseconds = lowerCase(JsonValues.at(trace.fields(), "configuration", "time_units"))
                .equals("us");
        deltas = DELTA_FORMATS.contains(lowerCase(common.get("time_format")));
    }

    /** The event, or null if the record is none. */
    @Nullable
    QlogEvent shape(Object record, long line) {
        Map<String, Object> fields = record instanceof List<?> row ? fromRow(row) : JsonValues.object(record);
        boolean delta = deltas;
        if (!(fields.get("name") instanceof String) || !fields.containsKey("time")) {
            delta |= fields.containsKey("delta_time") && !fields.containsKey("time");
            fields = modernised(fields);
            if (!fields.containsKey("name") && !fields.containsKey("data")) {
                return null;
            }
        }
        String name = JsonValues.text(fields.get("name"));
        if (!name.isEmpty()
                && name.charAt(0) < 'a'
                && STANDARD_NAME.matcher(name).matches()) {
            name = lowerCase(name);
            fields.put("name", name);
        }
        Object format = fields.get("time_format");
        advance(fields.get("time"), format == null ? delta : DELTA_FORMATS.contains(lowerCase(format)));
        Object group = fields.get("group_id");
        return new QlogEvent(fields, name, time, group == null ? groupId : groupText(group), line);
    }

    private static String groupText(Object group) {
        return group instanceof String text ? text : Json.text(group);
    }

    private void advance(@Nullable Object written, boolean delta) {
        BigDecimal value = JsonValues.decimal(written);
        if (value != null) {
            BigDecimal millis = microseconds ? value.movePointLeft(3) : value;
            time = delta ? time.add(millis) : millis;
        }
    }

    private Map<String, Object> fromRow(List<?> row) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < row.size(); i++) {
            fields.put(i < columns.size() ? columns.get(i) : "column_" + (i + 1), row.get(i));
        }
        return fields;
    }

    /** The same fields with {@code time} and {@code name} first, made from their older forms. */
    private Map<String, Object> modernised(Map<String, Object> old) {
        Map<String, Object> fields = new LinkedHashMap<>();
        TIME_KEYS.stream().filter(old::containsKey).findFirst().ifPresent(key -> fields.put("time", old.remove(key)));
        if (!old.containsKey("name")) {
            TYPE_KEYS.stream()
                    .filter(key -> old.get(key) instanceof String)
                    .findFirst()
                    .ifPresent(key -> {
                        Object own = old.remove("category");
                        String category = lowerCase(own == null ? common.get("category") : own);
                        fields.put("name", (category.isEmpty() ? "" : category + ":") + lowerCase(old.remove(key)));
                    });
        }
        fields.putAll(old);
        return fields;
    }

    private static String lowerCase(@Nullable Object value) {
        return JsonValues.text(value).strip().toLowerCase(Locale.ROOT);
    }
}
