package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.OptionalLong;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Finds the whole blocks of one segment, before and after any damage. It allocates only for a block that is whole. */
final class BlockScanner {
    private static final int WINDOW_BYTES = 128 << 10;

    private final FileChannel file;
    private final long size;
    private final ByteBuffer window = ByteBuffer.allocate(WINDOW_BYTES).limit(0);
    private final CRC32C checksum = new CRC32C();
    private long windowAt;
    private long position;
    private OptionalLong salt = OptionalLong.empty();

    /** A payload, and where in the file it begins and ends. */
    record Block(long offset, long end, ByteReader items) {}

    BlockScanner(FileChannel file) throws IOException {
        this.file = file;
        size = file.size();
    }

    /** The format version that the file begins with, or 0 if it begins with no frame. */
    int version() throws IOException {
        int magic = size < Integer.BYTES ? 0 : bytesAt(0, Integer.BYTES).getInt();
        return magic >>> Byte.SIZE == Blocks.MAGIC >>> Byte.SIZE ? magic & 0xFF : 0;
    }

    @Nullable
    Block next() throws IOException {
        for (; position + Blocks.HEADER_BYTES <= size; position++) {
            int length = wholeLengthAt(position);
            if (length >= 0) {
                long offset = position + Blocks.HEADER_BYTES;
                ByteBuffer payload = ByteBuffer.allocate(length);
                while (payload.hasRemaining()) {
                    payload.put(bytesAt(offset + payload.position(), payload.remaining()));
                }
                position = offset + length;
                return new Block(offset, position, new ByteReader(payload.array(), 0, length));
            }
        }
        return null;
    }

    /** Whether all that follows this place is the beginning of a block, as while it is written or after a kill. */
    boolean endsWithinBlockAt(long at) throws IOException {
        if (size - at < Blocks.HEADER_BYTES) {
            return true;
        }
        ByteBuffer header = bytesAt(at, Blocks.HEADER_BYTES);
        return header.getInt(0) == Blocks.MAGIC && header.getInt(Blocks.LENGTH_AT) > size - at - Blocks.HEADER_BYTES;
    }

    /** The length of the payload of the block that begins here, or -1. */
    private int wholeLengthAt(long at) throws IOException {
        ByteBuffer header = bytesAt(at, Blocks.HEADER_BYTES);
        long itsSalt = header.getLong(Blocks.SALT_AT);
        int length = header.getInt(Blocks.LENGTH_AT);
        int expected = header.getInt(Blocks.CHECKSUM_AT);
        long end = at + Blocks.HEADER_BYTES + length;
        if (header.getInt(0) != Blocks.MAGIC || itsSalt != salt.orElse(itsSalt) || length < 0 || end > size) {
            return -1;
        }
        checksum.reset();
        checksum.update(header.limit(Blocks.CHECKSUM_AT));
        for (long next = end - length; next < end; next += WINDOW_BYTES) {
            checksum.update(bytesAt(next, (int) (end - next)));
        }
        if ((int) checksum.getValue() != expected) {
            return -1;
        }
        salt = OptionalLong.of(itsSalt);
        return length;
    }

    /** So many bytes, or as many as the window takes. They are valid until the next call. */
    private ByteBuffer bytesAt(long at, int wanted) throws IOException {
        int length = Math.min(wanted, WINDOW_BYTES);
        if (at < windowAt || at + length > windowAt + window.limit()) {
            windowAt = at;
            window.clear();
            while (window.position() < length) {
                if (file.read(window, at + window.position()) < 0) {
                    throw new EOFException("a journal segment was truncated while it was read");
                }
            }
            window.flip();
        }
        return window.slice((int) (at - windowAt), length);
    }
}
