package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.ByteWriter;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file for the records that do not fit into memory while their traces go on. It is made when it is first
 * needed, and gone once it is closed. A trace's chunks are linked in the file, so memory holds only two places for it.
 *
 * <pre>
 * chunk   | the place of the next, 8 bytes | length, 4 | records |
 * </pre>
 */
final class SpillFile implements Closeable {
    static final long NOWHERE = -1;

    private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;

    private @Nullable FileChannel file;
    private long size;

    /** Records, and the place of the chunk after theirs. */
    record Chunk(ByteReader records, long next) {}

    /** Adds a chunk after the one at a place, if there is one, and returns its own. */
    long append(ByteWriter records, long after) throws IOException {
        long place = size;
        write(
                ByteBuffer.allocate(HEADER_BYTES + records.size())
                        .putLong(NOWHERE)
                        .putInt(records.size())
                        .put(records.array(), 0, records.size())
                        .flip(),
                place);
        size += HEADER_BYTES + records.size();
        if (after != NOWHERE) {
            write(ByteBuffer.allocate(Long.BYTES).putLong(0, place), after);
        }
        return place;
    }

    Chunk read(long place) throws IOException {
        ByteBuffer header = read(place, HEADER_BYTES);
        int length = header.getInt(Long.BYTES);
        return new Chunk(new ByteReader(read(place + HEADER_BYTES, length).array(), 0, length), header.getLong(0));
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    private void write(ByteBuffer bytes, long at) throws IOException {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("qlog", ".tmp"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            while (bytes.hasRemaining()) {
                file.write(bytes, at + bytes.position());
            }
        } catch (IOException e) {
            throw new IOException(
                    "cannot write the temporary file that long connections need, in "
                            + System.getProperty("java.io.tmpdir") + " (java.io.tmpdir): " + e,
                    e);
        }
    }

    private ByteBuffer read(long at, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (Objects.requireNonNull(file).read(bytes, at + bytes.position()) < 0) {
                throw new EOFException("a temporary file was truncated");
            }
        }
        return bytes;
    }
}
