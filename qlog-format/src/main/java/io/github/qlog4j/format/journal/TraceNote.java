package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.ByteWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a segment says about a trace before any of its records, after redaction.
 *
 * @param id its number among the traces of one agent
 * @param written its position when the note was made: so many events are in its own files, or known to be lost
 * @param properties texts, longs and booleans by which the agent names and heads its file
 */
public record TraceNote(long id, long written, Map<String, Object> properties) {
    private static final int TEXT = 0;
    private static final int NUMBER = 1;
    private static final int BOOLEAN = 2;

    static TraceNote read(ByteReader in) {
        long id = in.varint();
        long written = in.varint();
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
        return new TraceNote(id, written, properties);
    }

    void write(ByteWriter out) {
        out.varint(id).varint(written);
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
