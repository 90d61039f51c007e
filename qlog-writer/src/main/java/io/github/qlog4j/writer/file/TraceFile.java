package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.PieceJoiner;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.sink.Piece;
import io.github.qlog4j.writer.sink.TraceSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Writes one trace's file in {@code QLOGDIR}, which is a {@code .part} file until its last piece is in it. For the
 * thread of the trace's consumer.
 *
 * <p>A piece whose write fails is taken back, so that the next follows the last whole one. The descriptor may be closed
 * between pieces. If somebody has removed the file, a {@link RestartException} has the trace begin a new one.
 */
class TraceFile implements TraceSink {
    private static final int BUSY_EVENTS = 256;
    private static final long RECHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    final TraceDirectory directory;
    private final OpenFileCache descriptors;
    private @Nullable GrowingFile file;
    private PieceJoiner joiner = PieceJoiner.CONCATENATING;
    private long checkedAt = System.nanoTime();

    TraceFile(TraceDirectory directory, OpenFileCache descriptors) {
        this.directory = directory;
        this.descriptors = descriptors;
    }

    @Override
    public void write(Piece piece) throws IOException {
        if (file != null && file.isOpen() && isCheckDue(piece) && !file.exists()) {
            throw restart();
        }
        // A trace may always end, or its file would hold its room for ever.
        if (piece.index() == 0 || piece.events() > 0 || !piece.isLast()) {
            directory.space().reserve(piece.bytes().remaining());
        }
        try {
            append((OwnPiece) piece);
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

    private void append(OwnPiece piece) throws IOException {
        if (file == null) {
            joiner = PieceJoiner.of(piece.codec());
            file = directory.names().create(nameFor(piece), piece.traceId(), isNamedSoon(piece));
            directory.space().openFiles().opened();
        }
        long before = file.length();
        try {
            // First, since the joiner counts on a piece that it has written.
            if (!piece.isLast()) {
                var unused = file.open();
                descriptors.used(file);
            }
            file.append(piece, joiner);
            if (piece.isLast()) {
                descriptors.forget(file);
                file.close();
                giveFinalName(file.path(), piece);
            }
        } catch (IOException | RuntimeException | Error e) {
            file.forgetAfter(before);
            descriptors.close(file);
            throw e;
        }
        directory.space().wrote(file.length() - before, piece.codec());
        if (piece.isLast()) {
            forgetFile();
        }
    }

    private void giveFinalName(Path part, OwnPiece piece) throws IOException {
        String name = nameFor(piece);
        Codec codec = piece.codec();
        if (isNamedSoon(piece)) {
            piece.nameSoon(directory.finisher().finishing(part, name, codec));
        } else {
            piece.beforeFinalName();
            directory.finisher().finish(part, name, codec);
        }
    }

    /** Under a size limit, a file that waits for its name could not be deleted to make room. */
    private boolean isNamedSoon(OwnPiece piece) {
        return piece.endsJournaledTrace() && !directory.space().openFiles().isLimited();
    }

    private void forgetFile() {
        GrowingFile old = file;
        file = null;
        if (old != null) {
            directory.space().openFiles().closed(old.length());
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
