package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.ByteWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a segment says about a trace before any of its records, after redaction.
 *
 * @param id its number among the traces of one agent
 * @param position so many of its events come before the records that follow, lost ones included
 * @param properties texts, longs and booleans by which the agent names and heads its file
 */
public record TraceNote(long id, long position, Map<String, Object> properties) {
    /** The keys of the properties by which a trace is looked up. */
    public static final String ODCID = "odcid";

    public static final String GROUP_ID = "group_id";

    private static final int TEXT = 0;
    private static final int NUMBER = 1;
    private static final int BOOLEAN = 2;

    public static TraceNote read(ByteReader in) {
        long id = in.varint();
        long position = in.varint();
        Map<String, Object> properties = new LinkedHashMap<>();
        while (in.hasMore()) {
            String key = in.text();
            int type = in.index(BOOLEAN + 1);
            properties.put(
                    key,
                    type == TEXT
                            ? in.text()
                            : type == NUMBER ? (Object) in.signedVarint() : (Object) (in.varint() != 0));
        }
        return new TraceNote(id, position, properties);
    }

    public void write(ByteWriter out) {
        out.varint(id).varint(position);
        for (Map.Entry<String, Object> property : properties.entrySet()) {
            out.text(property.getKey());
            if (property.getValue() instanceof Long number) {
                out.varint(NUMBER).signedVarint(number);
            } else if (property.getValue() instanceof Boolean flag) {
                out.varint(BOOLEAN).varint(flag ? 1 : 0);
            } else {
                out.varint(TEXT).text(property.getValue().toString());
            }
        }
    }
}
