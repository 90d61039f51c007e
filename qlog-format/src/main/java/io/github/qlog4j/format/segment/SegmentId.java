package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.ByteWriter;
import java.util.Objects;

/**
 * A segment's place in its chain, whatever its file is called.
 *
 * @param agent random, and the same for all that one agent writes
 * @param number rises by one; one that is missing was deleted, or could not be written at all
 */
public record SegmentId(String agent, int consumer, long number) {
    static SegmentId read(ByteReader in) {
        return new SegmentId(in.text(), in.index(Integer.MAX_VALUE), Objects.checkIndex(in.varint(), Long.MAX_VALUE));
    }

    ByteWriter write(ByteWriter out) {
        return out.text(agent).varint(consumer).varint(number);
    }

    String chain() {
        return agent + "-" + consumer;
    }
}
