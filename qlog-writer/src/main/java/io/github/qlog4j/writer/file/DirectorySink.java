package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.codec.Joiner;
import io.github.qlog4j.writer.sink.Piece;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.TraceSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Writes each of one consumer's traces into a file of its own. */
public final class DirectorySink implements Sink {
    private static final int BUSY_EVENTS = 256;
    private static final long RECHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Directory directory;
    private final Descriptors descriptors;

    public DirectorySink(Directory directory, int consumers) {
        this.directory = directory;
        descriptors = new Descriptors(consumers);
    }

    @Override
    public TraceSink open() {
        return new TraceFile();
    }

    @Override
    public void close(Duration timeout) {
        descriptors.closeAll();
    }

    private final class TraceFile implements TraceSink {
        private @Nullable GrowingFile file;
        private Joiner joiner = Joiner.CONCATENATING;
        private long checkedAt = System.nanoTime();

        @Override
        public void write(Piece piece) throws IOException {
            if (file != null && file.isOpen() && isCheckDue(piece) && !file.exists()) {
                throw restart();
            }
            // A trace may always end, or its file would hold its room for ever.
            if (piece.index() == 0 || piece.events() > 0 || !piece.isLast()) {
                directory.reserve(piece.bytes().remaining());
            }
            try {
                append(piece);
            } catch (IOException | RuntimeException e) {
                descriptors.closeAll();
                if (piece.index() == 0) {
                    discard();
                } else if (e instanceof NoSuchFileException) {
                    throw restart();
                }
                throw e;
            }
        }

        @Override
        public void abandon() {
            if (file != null) {
                descriptors.close(file);
                file = null;
            }
        }

        /** Looking for the file costs a busy trace 3% of its time, so that is not done for each of its pieces. */
        private boolean isCheckDue(Piece piece) {
            long now = System.nanoTime();
            boolean due = piece.isLast() || piece.events() < BUSY_EVENTS || now - checkedAt > RECHECK_NANOS;
            checkedAt = due ? now : checkedAt;
            return due;
        }

        private void append(Piece piece) throws IOException {
            if (file == null) {
                file = directory.create(piece.fileName());
                joiner = Joiner.of(piece.codec());
            }
            long before = file.length();
            try {
                file.append(piece, joiner);
                if (piece.isLast()) {
                    descriptors.forget(file);
                    file.close();
                    directory.finish(file.path(), piece.fileName(), piece.codec());
                } else {
                    descriptors.used(file);
                }
            } catch (IOException | RuntimeException e) {
                descriptors.close(file);
                file.forgetAfter(before);
                throw e;
            }
            directory.wrote(file.length() - before, piece.codec());
        }

        private void discard() {
            GrowingFile empty = file;
            abandon();
            try {
                if (empty != null) {
                    Files.deleteIfExists(empty.path());
                }
            } catch (IOException e) {
                // The fault that led here is the one to report, and the next agent clears the file away.
            }
        }

        private RestartException restart() {
            abandon();
            return new RestartException("an open file was removed");
        }
    }
}
