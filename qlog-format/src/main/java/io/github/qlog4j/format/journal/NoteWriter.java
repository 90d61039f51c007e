package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteWriter;
import org.jspecify.annotations.Nullable;

/** Writes what {@link TraceNote#read} reads. It makes no garbage, since each short connection needs two notes. */
public final class NoteWriter {
    static final int TEXT = 0;
    static final int NUMBER = 1;
    static final int BOOLEAN = 2;

    private final ByteWriter out;

    /** What a note says about its trace. */
    public interface Properties {
        void writeTo(NoteWriter note);
    }

    private NoteWriter(ByteWriter out) {
        this.out = out;
    }

    public static ByteWriter write(long traceId, long position, Properties properties, ByteWriter out) {
        properties.writeTo(new NoteWriter(out.varint(traceId).varint(position)));
        return out;
    }

    public void put(String key, long number) {
        out.text(key).varint(NUMBER).signedVarint(number);
    }

    /** Takes a long, a boolean or a text, and leaves out null. */
    public void put(String key, @Nullable Object value) {
        if (value instanceof Long number) {
            put(key, number.longValue());
        } else if (value instanceof Boolean flag) {
            out.text(key).varint(BOOLEAN).varint(flag ? 1 : 0);
        } else if (value != null) {
            out.text(key).varint(TEXT).text(value.toString());
        }
    }
}
