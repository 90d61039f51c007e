package io.github.qlog4j.tools.input;

import io.github.qlog4j.format.file.FileNames;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A file that several streams read at once. It is opened once, so a rename disturbs none of them. */
public final class SharedFile implements Closeable {
    private static final int POLL_MILLIS = 100;

    private final FileChannel channel;
    private final BooleanSupplier growing;

    private SharedFile(FileChannel channel, BooleanSupplier growing) {
        this.channel = channel;
        this.growing = growing;
    }

    /** With {@code follow}, the main stream waits for more until the file loses its name. */
    public static SharedFile open(Path file, boolean follow) throws IOException {
        FileChannel channel = FileChannel.open(file);
        Optional<Object> opened = follow ? identityOf(file) : Optional.empty();
        return new SharedFile(channel, () -> opened.isPresent() && opened.equals(identityOf(file)));
    }

    private static Optional<Object> identityOf(Path file) {
        try {
            return Optional.of(FileNames.identityOf(file));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    /** A temporary copy of a stream, gone once it is closed. */
    static SharedFile copyOf(InputStream in) throws IOException {
        FileChannel channel = FileChannel.open(
                Files.createTempFile("qlog", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            in.transferTo(Channels.newOutputStream(channel));
            return new SharedFile(channel, () -> false);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    InputStream main() {
        return new Reading(growing);
    }

    /** What the file holds now. */
    InputStream snapshot() {
        return new Reading(() -> false);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private final class Reading extends BlockStream {
        private final BooleanSupplier waits;
        private long position;

        Reading(BooleanSupplier waits) {
            this.waits = waits;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            while (true) {
                // Asked before the read, so that what was written just before a rename is not missed.
                boolean more = waits.getAsBoolean();
                int count = channel.read(ByteBuffer.wrap(target, offset, length), position);
                if (count >= 0) {
                    position += count;
                    return count;
                }
                if (!more) {
                    return -1;
                }
                pause();
            }
        }
    }

    private static void pause() throws InterruptedIOException {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for more events");
        }
    }
}
