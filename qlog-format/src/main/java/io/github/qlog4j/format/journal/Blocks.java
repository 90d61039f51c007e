package io.github.qlog4j.format.journal;

/**
 * The frame of a block. Numbers are big-endian.
 *
 * <pre>
 * | "QLJ" | version, 1 byte | salt, 8 | payload's length, 4 | CRC-32C of the 16 bytes before and the payload, 4 | payload |
 * </pre>
 *
 * <p>After damage a reader searches for the next frame, and so passes through text from peers. The salt is random and
 * the same in all blocks of a segment, so that no peer can put a block of its own there.
 */
final class Blocks {
    static final int VERSION = 1;
    static final int MAGIC = 'Q' << 24 | 'L' << 16 | 'J' << 8 | VERSION;
    static final int SALT_AT = 4;
    static final int LENGTH_AT = 12;
    static final int CHECKSUM_AT = 16;
    static final int HEADER_BYTES = 20;

    private Blocks() {}
}
