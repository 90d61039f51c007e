package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteWriter;

/** Puts items into a payload. */
public final class JournalItems {
    private JournalItems() {}

    /** Adds it whole or, if the heap is full, not at all. */
    public static void append(int kind, ByteWriter content, ByteWriter to) {
        to.reserve(roomFor(content));
        to.varint(kind).varint(content.size()).bytes(content);
    }

    static int roomFor(ByteWriter content) {
        return content.size() + 2 * ByteWriter.MAX_VARINT_BYTES;
    }
}
