package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.PieceJoiner;
import io.github.qlog4j.format.file.PrivateFiles;
import io.github.qlog4j.writer.sink.Piece;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A regular file that grows by whole pieces: what a failed write left is cut off again. For one thread. */
final class GrowingFile implements PieceJoiner.Target {
    private static final Set<OpenOption> REOPEN = Set.of(StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);

    /** Kept apart, since a whole path would be a fifth of the heap that an open trace takes. */
    private final Path directory;

    private final Path name;
    private @Nullable FileChannel channel;
    private long length;
    private long position;
    private boolean torn;

    GrowingFile(Path directory, Path name) throws IOException {
        this.directory = directory;
        this.name = name;
        channel = PrivateFiles.create(path());
    }

    Path path() {
        return directory.resolve(name);
    }

    long length() {
        return length;
    }

    boolean isOpen() {
        return channel != null && channel.isOpen();
    }

    /** Whether the file is still there; writes to a deleted one would vanish without an error. */
    boolean exists() {
        return path().toFile().exists();
    }

    /** Whether somebody has truncated the open file; the next piece would leave a hole. */
    boolean wasCut() throws IOException {
        return channel != null && channel.isOpen() && channel.size() < length;
    }

    /** Opens the file again if it has given up its descriptor. */
    FileChannel open() throws IOException {
        if (channel == null || !channel.isOpen()) {
            channel = FileChannel.open(path(), REOPEN);
        }
        return channel;
    }

    void append(Piece piece, PieceJoiner joiner) throws IOException {
        FileChannel open = open();
        if (torn) {
            open.truncate(length);
        }
        position = length;
        torn = true;
        try {
            joiner.write(piece.bytes(), piece.index() == 0, piece.isLast(), this);
        } catch (IOException e) {
            try {
                open.truncate(length);
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
        torn = false;
        length = position;
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            position += Objects.requireNonNull(channel).write(bytes, position);
        }
    }

    /** Gives up the descriptor; the next piece opens the file again. */
    void close() throws IOException {
        FileChannel open = channel;
        channel = null;
        if (open != null) {
            open.close();
        }
    }

    /** Marks what follows this length as not written. */
    void forgetAfter(long earlierLength) {
        length = earlierLength;
        torn = true;
    }
}
