package io.github.qlog4j.writer.delivery;

import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.json.JsonStyle;
import io.github.qlog4j.writer.trace.SharedTimeline;
import org.jspecify.annotations.Nullable;

/**
 * How an agent's pieces are made.
 *
 * @param extension what file names end in
 * @param ofWhole the compression of a trace that is one piece
 * @param ofPart the compression of the pieces of a longer one
 * @param timeline how times count if all traces share one stream, and otherwise null
 * @param piecesAreCopies whether the events are counted elsewhere, so that every sink is a further one
 */
public record DeliverySettings(
        JsonStyle style,
        String extension,
        Compression ofWhole,
        Compression ofPart,
        @Nullable SharedTimeline timeline,
        long maxTraceBytes,
        boolean piecesAreCopies) {
    public boolean isSingleStream() {
        return timeline != null;
    }
}
