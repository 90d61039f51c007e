package io.github.qlog4j.format.replay;

import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.compose.TraceHeading;
import io.github.qlog4j.format.journal.NoteWriter;
import io.github.qlog4j.format.journal.TraceNote;
import io.github.qlog4j.format.record.TraceDescription;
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
public record NotedTrace(TraceHeading heading, @Nullable String announcedName, long earlierEvents)
        implements NoteWriter.Properties {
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

    @Override
    public void writeTo(NoteWriter note) {
        TraceDescription trace = heading.description();
        VantagePoint flow = trace.flow();
        note.put("start", heading.epochMicros());
        note.put(TraceNote.ODCID, heading.odcid());
        note.put("type", trace.vantagePoint().name());
        note.put("name", trace.vantagePointName());
        note.put("flow", flow == null ? null : flow.name());
        note.put("title", trace.title());
        note.put("description", trace.description());
        note.put(TraceNote.GROUP_ID, trace.groupId());
        note.put("tuple", trace.tuple());
        note.put("endpoint", trace.endpointWide() ? Boolean.TRUE : null);
        note.put("file", announcedName);
        if (earlierEvents > 0) {
            note.put("earlier", earlierEvents);
        }
        for (Map.Entry<String, Object> field : trace.commonFields().entrySet()) {
            note.put(COMMON_FIELD + field.getKey(), field.getValue());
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
