package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.OptionalLong;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Finds the blocks with a right checksum in one journal file or segment, before and after any damage. For one thread.
 *
 * <p>The file is not trusted. Memory for a payload is taken only once its checksum is right, the work on false frames
 * is bounded, and all blocks must have the salt of the first, so that a peer's text cannot pass for one.
 */
public final class BlockScanner {
    private static final int WINDOW_BYTES = 128 << 10;
    private static final int MOST_PASSES = 16;

    private final FileChannel file;
    private final long size;

    private final CRC32C checksum = new CRC32C();
    private ByteBuffer window = ByteBuffer.allocate(0);
    private long windowAt;

    /** Up to where it is worth reading more than is asked for. */
    private long readAheadTo;

    /** How many more bytes it may check in vain. A file that is all frames would otherwise take hours. */
    private long patience;

    private OptionalLong salt = OptionalLong.empty();

    /** A payload, and where in the file it begins and ends. */
    public record Block(long offset, long end, ByteReader payload) {
        /** Where its frame begins. */
        public long start() {
            return offset - BlockFrame.HEADER_BYTES;
        }

        public ByteReader items() {
            return payload.copy();
        }
    }

    /** @param size how much of the file counts, which may still be growing */
    public BlockScanner(FileChannel file, long size) {
        this.file = file;
        this.size = size;
        patience = MOST_PASSES * size;
    }

    /** The format version that the file begins with, or 0 if it begins with no frame. */
    public int version() throws IOException {
        return size < Integer.BYTES
                ? 0
                : BlockFrame.versionOf(bytesAt(0, Integer.BYTES).getInt());
    }

    /** That of the first whole block that it met. */
    public long salt() {
        return salt.orElseThrow();
    }

    /** The first whole block from this place on. */
    public @Nullable Block firstFrom(long start) throws IOException {
        readAheadTo = size;
        for (long at = start; at + BlockFrame.HEADER_BYTES <= size && patience > 0; at++) {
            Block block = wholeAt(at, size);
            if (block != null) {
                return block;
            }
        }
        return null;
    }

    /** The block that fills just this range, if it is whole. */
    public @Nullable Block between(long start, long end) throws IOException {
        readAheadTo = end;
        Block block = start < 0 || end > size || start > end - BlockFrame.HEADER_BYTES ? null : wholeAt(start, end);
        return block != null && block.end == end ? block : null;
    }

    /** Whether all that follows this place is the beginning of a block, as while it is written or after a kill. */
    public boolean endsWithinBlockAt(long at) throws IOException {
        if (size - at < BlockFrame.HEADER_BYTES) {
            return true;
        }
        ByteBuffer header = bytesAt(at, BlockFrame.HEADER_BYTES);
        return header.getInt(0) == BlockFrame.MAGIC
                && header.getInt(BlockFrame.LENGTH_AT) > size - at - BlockFrame.HEADER_BYTES;
    }

    private @Nullable Block wholeAt(long at, long latestEnd) throws IOException {
        ByteBuffer header = bytesAt(at, BlockFrame.HEADER_BYTES);
        long itsSalt = header.getLong(BlockFrame.SALT_AT);
        int length = header.getInt(BlockFrame.LENGTH_AT);
        int expected = header.getInt(BlockFrame.CHECKSUM_AT);
        long offset = at + BlockFrame.HEADER_BYTES;
        long end = offset + length;
        if (header.getInt(0) != BlockFrame.MAGIC || itsSalt != salt.orElse(itsSalt) || length < 0 || end > latestEnd) {
            return null;
        }
        checksum.reset();
        checksum.update(header.limit(BlockFrame.CHECKSUM_AT));
        for (long next = offset; next < end; next += WINDOW_BYTES) {
            checksum.update(bytesAt(next, (int) (end - next)));
        }
        if ((int) checksum.getValue() != expected) {
            patience -= length;
            return null;
        }
        salt = OptionalLong.of(itsSalt);
        ByteBuffer payload = ByteBuffer.allocate(length);
        while (payload.hasRemaining()) {
            payload.put(bytesAt(offset + payload.position(), payload.remaining()));
        }
        return new Block(offset, end, new ByteReader(payload.array(), 0, length));
    }

    /** So many bytes, or as many as the window takes. They are valid until the next call. */
    private ByteBuffer bytesAt(long at, int wanted) throws IOException {
        int length = Math.min(wanted, WINDOW_BYTES);
        if (at < windowAt || at + length > windowAt + window.limit()) {
            int toRead = (int) Math.max(length, Math.min(WINDOW_BYTES, readAheadTo - at));
            window = toRead > window.capacity()
                    ? ByteBuffer.allocate(toRead)
                    : window.clear().limit(toRead);
            windowAt = at;
            while (window.position() < length) {
                if (file.read(window, at + window.position()) < 0) {
                    throw new EOFException("the file was truncated while it was read");
                }
            }
            window.flip();
        }
        return window.slice((int) (at - windowAt), length);
    }
}
