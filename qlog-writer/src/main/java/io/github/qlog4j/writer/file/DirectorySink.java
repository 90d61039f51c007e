package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.codec.Joiner;
import io.github.qlog4j.writer.sink.Piece;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.TraceSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Writes each of one consumer's traces into a file of its own, or into several if it outgrows its share of a limit. */
public final class DirectorySink implements Sink, FileSeries.Source {
    private static final int BUSY_EVENTS = 256;
    private static final long RECHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Directory directory;
    private final Descriptors descriptors;
    private final OpenFileShare share;
    private long crowdingSeen;

    public DirectorySink(Directory directory, int consumers) {
        this.directory = directory;
        descriptors = new Descriptors(consumers);
        share = directory.openFiles();
    }

    @Override
    public TraceSink open() {
        return share.isLimited() ? new TraceFiles() : new TraceFile();
    }

    @Override
    public boolean isTimeToLook() {
        long before = crowdingSeen;
        crowdingSeen = share.crowding();
        return crowdingSeen != 0 && crowdingSeen != before;
    }

    @Override
    public void close(Duration timeout) {
        descriptors.closeAll();
    }

    private class TraceFile implements TraceSink {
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
            } catch (IOException | RuntimeException | Error e) {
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
            forgetFile();
        }

        /** The name that the file is to get. */
        String nameFor(Piece piece) {
            return piece.fileName();
        }

        final long length() {
            return file == null ? 0 : file.length();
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
                joiner = Joiner.of(piece.codec());
                file = directory.create(nameFor(piece));
                share.opened();
            }
            long before = file.length();
            try {
                // First, since the joiner counts on a piece that it has written.
                if (!piece.isLast()) {
                    descriptors.used(file);
                }
                file.append(piece, joiner);
                if (piece.isLast()) {
                    descriptors.forget(file);
                    file.close();
                    directory.finish(file.path(), nameFor(piece), piece.codec());
                }
            } catch (IOException | RuntimeException | Error e) {
                file.forgetAfter(before);
                descriptors.close(file);
                throw e;
            }
            directory.wrote(file.length() - before, piece.codec());
            if (piece.isLast()) {
                forgetFile();
            }
        }

        private void forgetFile() {
            GrowingFile old = file;
            file = null;
            if (old != null) {
                share.closed(old.length());
                descriptors.close(old);
            }
        }

        private void discard() {
            try {
                if (file != null) {
                    Files.deleteIfExists(file.path());
                }
            } catch (IOException e) {
                // The fault that led here is the one to report, and the next agent clears the file away.
            }
            forgetFile();
        }

        private RestartException restart() {
            RestartException restart = new RestartException("an open file was removed");
            forgetFile();
            return restart;
        }
    }

    /** A trace under {@code QLOG_MAX_DIR_SIZE}. A file that another has announced has a name reserved for it. */
    private final class TraceFiles extends TraceFile implements FileSeries {
        private @Nullable String name;
        private @Nullable String nextName;

        @Override
        public boolean isDueToEnd() {
            return share.isOutgrown(length(), 0, false);
        }

        @Override
        public boolean isDueToEndBefore(Piece piece) {
            return piece.events() > 0
                    && share.isOutgrown(length(), piece.bytes().remaining(), piece.isLast());
        }

        @Override
        public String reserveNextName(String usualName) throws IOException {
            if (name == null && !directory.isFree(usualName)) {
                // Its own number first, so that the numbers are in the order of the files.
                name = directory.reserveName(usualName, usualName);
            }
            if (nextName == null) {
                nextName = directory.reserveName(usualName, Objects.requireNonNullElse(name, usualName));
            }
            return nextName;
        }

        @Override
        public void endEarly(Piece ending) throws IOException {
            super.write(ending);
            name = nextName;
            nextName = null;
        }

        @Override
        public void write(Piece piece) throws IOException {
            super.write(piece);
            if (piece.isLast()) {
                // Left over from an early end that failed.
                release(nextName);
            }
        }

        @Override
        public void abandon() {
            super.abandon();
            release(name);
            release(nextName);
        }

        @Override
        String nameFor(Piece piece) {
            return name == null ? piece.fileName() : name;
        }

        private void release(@Nullable String reserved) {
            if (reserved != null) {
                directory.releaseName(reserved);
            }
        }
    }
}
