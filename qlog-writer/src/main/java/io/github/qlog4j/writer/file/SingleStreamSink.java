package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.BrotliJoiner;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.codec.PieceJoiner;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.sink.Piece;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.TraceSink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the one stream that holds all traces, to {@code QLOGFILE} or to a caller's stream. */
public final class SingleStreamSink implements Sink, FileSeries, FileSeries.Source {
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final String CLOSE_FAULT = "qlog4j cannot close its output";

    private final Opener opener;
    private final Compression compression;
    private final Counters counters;
    private final Reporter reporter;
    private @Nullable Outlet outlet;
    private long lookedAt = System.nanoTime();
    private PieceJoiner joiner = PieceJoiner.CONCATENATING;

    private interface Opener {
        Outlet open() throws IOException;
    }

    private SingleStreamSink(Opener opener, Compression compression, Counters counters, Reporter reporter) {
        this.reporter = reporter;
        this.opener = opener;
        this.compression = compression;
        this.counters = counters;
    }

    public static Sink toFile(
            Path path,
            Format format,
            Compression compression,
            Counters counters,
            Reporter reporter,
            Consumer<Path> onFinished) {
        return new SingleStreamSink(
                new OutletOpener(path, format, compression.codec(), onFinished)::open, compression, counters, reporter);
    }

    public static Sink toStream(OutputStream out, Compression compression, Counters counters, Reporter reporter) {
        return new SingleStreamSink(
                () -> new StreamOutlet(out, false, compression.codec()), compression, counters, reporter);
    }

    @Override
    public TraceSink open() {
        return this;
    }

    /** Whoever rotates a file goes on to read it, so it gets its end even while nothing is logged. */
    @Override
    public boolean isTimeToLook() {
        long now = System.nanoTime();
        boolean due = now - lookedAt > LOOK_NANOS;
        lookedAt = due ? now : lookedAt;
        return due;
    }

    @Override
    public boolean isDueToEnd() throws IOException {
        return outlet != null && outlet.wasRotated();
    }

    @Override
    public boolean isDueToEndBefore(Piece piece) throws IOException {
        return piece.events() > 0 && isDueToEnd();
    }

    @Override
    public @Nullable String reserveNextName(String usualName) {
        return null;
    }

    /** A fault of the old file must not keep events from the new one, so it is only reported. */
    @Override
    public void endEarly(Piece ending) {
        try {
            write(ending);
        } catch (IOException e) {
            abandon();
            reporter.fault("qlog4j cannot write the end of a rotated QLOGFILE", e);
        }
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
            joiner =
                    compression.codec() == Codec.BROTLI ? new BrotliJoiner(compression) : PieceJoiner.of(piece.codec());
            open = opener.open();
            outlet = open;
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
            try {
                open.close(true);
            } catch (IOException | OutOfMemoryError e) {
                // The piece is written, and offering it again would begin a file for nothing.
                reporter.fault(CLOSE_FAULT, e);
            }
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
