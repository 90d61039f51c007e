package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.config.Compression;
import io.github.qlog4j.writer.json.Style;
import io.github.qlog4j.writer.privacy.Redactor;
import io.github.qlog4j.writer.trace.SharedTimeline;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What all consumers of an agent are to do.
 *
 * @param extension what file names end in
 * @param ofWhole the compression of a trace that is one piece
 * @param ofPart the compression of the pieces of a longer one
 * @param timeline how times count if all traces share one stream, and otherwise null
 */
public record Plan(
        Style style,
        String extension,
        Compression ofWhole,
        Compression ofPart,
        Supplier<Redactor> redactors,
        @Nullable SharedTimeline timeline,
        boolean flightRecorder,
        long maxTraceBytes,
        long flushNanos) {
    boolean isSingleStream() {
        return timeline != null;
    }
}
