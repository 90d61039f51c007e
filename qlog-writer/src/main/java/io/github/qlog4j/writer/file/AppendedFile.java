package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.PieceJoiner;
import io.github.qlog4j.writer.sink.Piece;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * A regular file that others may append to, truncate or move while we write. Pieces go to its end wherever that is,
 * so they overwrite nothing. An advisory lock tells other agents that it is in use. For one thread.
 */
final class AppendedFile implements PieceJoiner.Target {
    /** Far beyond any content, since on Windows a lock keeps readers out of its range. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

    private FileChannel channel;
    /** Where our last whole piece ended. */
    private long end;

    /** Where the piece being written began, and how much of it has been written. */
    private long start;

    private long written;

    private AppendedFile(FileChannel channel) throws IOException {
        this.channel = channel;
        end = channel.size();
    }

    /** Opens a file that exists, unless another agent is writing it. */
    static Optional<AppendedFile> open(Path path) throws IOException {
        FileChannel channel = appendTo(path);
        try {
            if (tryLock(channel, false)) {
                return Optional.of(new AppendedFile(channel));
            }
        } catch (IOException | RuntimeException | Error e) {
            channel.close();
            throw e;
        }
        channel.close();
        return Optional.empty();
    }

    static boolean isInUse(Path path) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (FileChannel probe = FileChannel.open(path)) {
            return !tryLock(probe, true);
        } catch (IOException goneOrUnreadable) {
            return false;
        }
    }

    boolean isOpen() {
        return channel.isOpen();
    }

    /** Whether somebody has truncated the file, and so taken its header. */
    boolean wasCut() throws IOException {
        return channel.size() < end;
    }

    /** Gets a new descriptor after an interrupt has closed the old one, perhaps in the middle of a piece. */
    void reopen(Path path) throws IOException {
        channel = appendTo(path);
        var unused = tryLock(channel, false);
        takeBack();
    }

    /** Returns how many bytes it wrote. */
    long append(Piece piece, PieceJoiner joiner) throws IOException {
        start = channel.size();
        written = 0;
        if (start < end) {
            throw new RestartException("the file was truncated");
        }
        try {
            joiner.write(piece.bytes(), piece.index() == 0, piece.isLast(), this);
        } catch (IOException | RuntimeException | Error e) {
            try {
                takeBack();
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
        end = start + written;
        written = 0;
        return end - start;
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        int from = bytes.position();
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        } finally {
            written += bytes.position() - from;
        }
    }

    void close() throws IOException {
        channel.close();
    }

    /** Cuts off half a piece, unless that would take with it what somebody else has added. */
    private void takeBack() throws IOException {
        if (written > 0 && channel.size() == start + written) {
            channel.truncate(start);
        }
        written = 0;
    }

    private static FileChannel appendTo(Path path) throws IOException {
        return FileChannel.open(path, StandardOpenOption.APPEND, LinkOption.NOFOLLOW_LINKS);
    }

    private static boolean tryLock(FileChannel channel, boolean shared) {
        try {
            return channel.tryLock(LOCKED_BYTE, 1, shared) != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        } catch (IOException noLocksHere) {
            return true;
        }
    }
}
