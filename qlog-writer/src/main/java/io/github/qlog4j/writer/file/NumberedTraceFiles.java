package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.sink.Piece;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A trace under {@code QLOG_MAX_DIR_SIZE}. A file that another has announced has a name reserved for it. */
final class NumberedTraceFiles extends TraceFile implements FileSeries {
    private @Nullable String name;
    private @Nullable String nextName;

    NumberedTraceFiles(TraceDirectory directory, OpenFileCache descriptors) {
        super(directory, descriptors);
    }

    @Override
    public boolean isDueToEnd() {
        return directory.space().openFiles().isOutgrown(length(), 0, false);
    }

    @Override
    public boolean isDueToEndBefore(Piece piece) {
        return piece.events() > 0
                && directory
                        .space()
                        .openFiles()
                        .isOutgrown(length(), piece.bytes().remaining(), piece.isLast());
    }

    @Override
    public String reserveNextName(String usualName) throws IOException {
        if (name == null && !directory.names().isFree(usualName)) {
            // Its own number first, so that the numbers are in the order of the files.
            name = directory.names().reserveName(usualName, usualName);
        }
        if (nextName == null) {
            nextName = directory.names().reserveName(usualName, Objects.requireNonNullElse(name, usualName));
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
            directory.names().releaseName(reserved);
        }
    }
}
