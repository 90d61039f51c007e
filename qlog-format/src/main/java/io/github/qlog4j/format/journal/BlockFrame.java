package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteWriter;
import java.util.zip.CRC32C;

/**
 * The frame of a block. Numbers are big-endian.
 *
 * <pre>
 * | "QLJ" | version, 1 byte | salt, 8 | payload's length, 4 | CRC-32C of the 16 bytes before and the payload, 4 | payload |
 * </pre>
 *
 * <p>After damage a reader searches for the next frame, and so passes through text from peers. The salt is random and
 * the same in all blocks of a file, so that no peer can put a block of its own there.
 */
public final class BlockFrame {
    public static final int VERSION = 1;
    static final int MAGIC = 'Q' << 24 | 'L' << 16 | 'J' << 8 | VERSION;
    static final int SALT_AT = 4;
    static final int LENGTH_AT = 12;
    static final int CHECKSUM_AT = 16;
    public static final int HEADER_BYTES = 20;

    private BlockFrame() {}

    /** The format version of a file that begins with these four bytes, or 0 if it begins with no frame. */
    public static int versionOf(int magic) {
        return magic >>> Byte.SIZE == MAGIC >>> Byte.SIZE ? magic & 0xFF : 0;
    }

    /** Empties the block but for the room that its frame takes. */
    public static ByteWriter begin(ByteWriter block) {
        return block.clear()
                .bigEndian(MAGIC, Integer.BYTES)
                .bigEndian(0, Long.BYTES)
                .bigEndian(0, Long.BYTES);
    }

    /** Fills in the frame, once the payload is whole. */
    public static void frame(ByteWriter block, long salt, CRC32C checksum) {
        int size = block.size();
        block.moveEndTo(SALT_AT);
        block.bigEndian(salt, Long.BYTES).bigEndian(size - HEADER_BYTES, Integer.BYTES);
        checksum.reset();
        checksum.update(block.array(), 0, CHECKSUM_AT);
        checksum.update(block.array(), HEADER_BYTES, size - HEADER_BYTES);
        block.bigEndian(checksum.getValue(), Integer.BYTES).moveEndTo(size);
    }
}
