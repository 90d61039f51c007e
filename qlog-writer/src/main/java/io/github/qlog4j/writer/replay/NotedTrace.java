package io.github.qlog4j.writer.replay;

import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.journal.TraceNote;
import io.github.qlog4j.writer.compose.TraceHeading;
import io.github.qlog4j.writer.trace.TraceDescription;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The properties of a trace in the journal: all that its file needs besides the events.
 *
 * @param announcedName if the trace has had earlier files, the name that the last of them gave for the present one
 * @param earlierEvents how many events those account for
 */
public record NotedTrace(TraceHeading heading, @Nullable String announcedName, long earlierEvents) {
    private static final String COMMON_FIELD = "common:";

    /** What is missing or unknown is left out, so any properties give a trace. */
    public static NotedTrace of(Map<String, Object> properties) {
        Map<String, Object> common = new LinkedHashMap<>();
        properties.forEach((key, value) -> {
            if (key.startsWith(COMMON_FIELD)) {
                common.put(key.substring(COMMON_FIELD.length()), value);
            }
        });
        TraceDescription description = new TraceDescription(
                Objects.requireNonNullElse(vantagePoint(properties, "type"), VantagePoint.UNKNOWN),
                text(properties, "name"),
                vantagePoint(properties, "flow"),
                text(properties, "title"),
                text(properties, "description"),
                text(properties, TraceNote.GROUP_ID),
                text(properties, "tuple"),
                common,
                properties.containsKey("endpoint"));
        return new NotedTrace(
                new TraceHeading(description, text(properties, TraceNote.ODCID), number(properties, "start")),
                text(properties, "file"),
                number(properties, "earlier"));
    }

    public TraceDescription description() {
        return heading.description();
    }

    public @Nullable String odcid() {
        return heading.odcid();
    }

    public Map<String, Object> toProperties() {
        TraceDescription trace = heading.description();
        VantagePoint flow = trace.flow();
        Map<String, Object> properties = new LinkedHashMap<>();
        put(properties, "start", heading.epochMicros());
        put(properties, TraceNote.ODCID, heading.odcid());
        put(properties, "type", trace.vantagePoint().name());
        put(properties, "name", trace.vantagePointName());
        put(properties, "flow", flow == null ? null : flow.name());
        put(properties, "title", trace.title());
        put(properties, "description", trace.description());
        put(properties, TraceNote.GROUP_ID, trace.groupId());
        put(properties, "tuple", trace.tuple());
        put(properties, "endpoint", trace.endpointWide() ? true : null);
        put(properties, "file", announcedName);
        put(properties, "earlier", earlierEvents > 0 ? earlierEvents : null);
        for (Map.Entry<String, Object> field : trace.commonFields().entrySet()) {
            put(properties, COMMON_FIELD + field.getKey(), field.getValue());
        }
        return properties;
    }

    private static void put(Map<String, Object> properties, String key, @Nullable Object value) {
        if (value != null) {
            properties.put(key, value);
        }
    }

    private static @Nullable String text(Map<String, Object> properties, String key) {
        return properties.get(key) instanceof String text ? text : null;
    }

    private static long number(Map<String, Object> properties, String key) {
        return properties.get(key) instanceof Long number ? number : 0;
    }

    private static @Nullable VantagePoint vantagePoint(Map<String, Object> properties, String key) {
        for (VantagePoint point : VantagePoint.values()) {
            if (point.name().equals(properties.get(key))) {
                return point;
            }
        }
        return null;
    }
}
