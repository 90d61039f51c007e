package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteReader;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a journal file or segment says about a trace before any of its records, after redaction.
 *
 * @param id its number among the traces of one agent
 * @param position so many of its events come before the records that follow, lost ones included
 * @param properties texts, longs and booleans by which the agent names and heads its file
 */
public record TraceNote(long id, long position, Map<String, Object> properties) {
    /** The keys of the properties by which a trace is looked up. */
    public static final String ODCID = "odcid";

    public static final String GROUP_ID = "group_id";

    public static TraceNote read(ByteReader in) {
        long id = in.varint();
        long position = in.varint();
        Map<String, Object> properties = new LinkedHashMap<>();
        while (in.hasMore()) {
            String key = in.text();
            int type = in.index(NoteWriter.BOOLEAN + 1);
            properties.put(
                    key,
                    type == NoteWriter.TEXT
                            ? in.text()
                            : type == NoteWriter.NUMBER ? (Object) in.signedVarint() : (Object) (in.varint() != 0));
        }
        return new TraceNote(id, position, properties);
    }

    public @Nullable String text(String key) {
        return properties.get(key) instanceof String text ? text : null;
    }
}
