package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.codec.BrotliJoiner;
import io.github.qlog4j.writer.codec.Joiner;
import io.github.qlog4j.writer.config.Compression;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.sink.Piece;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.TraceSink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the one stream that holds all traces, to {@code QLOGFILE} or to a caller's stream. */
public final class SingleStreamSink implements Sink, TraceSink {
    private final Opener opener;
    private final Compression compression;
    private final Counters counters;
    private @Nullable Outlet outlet;
    private Joiner joiner = Joiner.CONCATENATING;

    private interface Opener {
        Outlet open() throws IOException;
    }

    private SingleStreamSink(Opener opener, Compression compression, Counters counters) {
        this.opener = opener;
        this.compression = compression;
        this.counters = counters;
    }

    public static Sink toFile(Path path, Compression compression, Counters counters, Consumer<Path> onFinished) {
        return new SingleStreamSink(() -> FileOutlet.open(path, onFinished), compression, counters);
    }

    public static Sink toStream(OutputStream out, Compression compression, Counters counters) {
        return new SingleStreamSink(() -> new StreamOutlet(out, false), compression, counters);
    }

    @Override
    public TraceSink open() {
        return this;
    }

    @Override
    public void write(Piece piece) throws IOException {
        if (outlet != null && !outlet.isIntact()) {
            abandon();
        }
        Outlet open = outlet;
        if (open == null) {
            if (piece.index() > 0) {
                throw new RestartException("the file was removed or truncated, or its reader left");
            }
            open = opener.open();
            outlet = open;
            joiner = compression.codec() == Codec.BROTLI ? new BrotliJoiner(compression) : Joiner.of(piece.codec());
        }
        try {
            counters.add(Counter.BYTES_AFTER_COMPRESSION, open.write(piece, joiner));
        } catch (IOException e) {
            // At once: a pipe's next reader would take a later close for the end of the stream.
            if (!open.isIntact()) {
                abandon();
            }
            throw e;
        }
        if (piece.isLast()) {
            outlet = null;
            open.close(true);
        }
    }

    @Override
    public void abandon() {
        Outlet open = outlet;
        outlet = null;
        joiner.release();
        try {
            if (open != null) {
                open.close(false);
            }
        } catch (IOException e) {
            // The write that failed before this is the fault to report.
        }
    }
}
