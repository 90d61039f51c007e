package io.github.qlog4j.format.codec;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Makes a gzip member (RFC 1952) whose data ends on a byte boundary before the final block, so that {@link GzipJoiner}
 * can make one member of many.
 *
 * <pre>
 * | header: 10 bytes | deflate blocks, flushed | empty final block: 2 | CRC-32: 4 | length: 4 |
 * </pre>
 */
final class GzipCompressor implements PieceCompressor {
    static final byte[] HEADER = {0x1f, (byte) 0x8b, Deflater.DEFLATED, 0, 0, 0, 0, 0, 0, (byte) 0xff};
    static final byte[] FINAL_BLOCK = {0x03, 0x00};

    private final Deflater deflater;
    private final CRC32 crc = new CRC32();

    GzipCompressor(int level) {
        deflater = new Deflater(level, true);
    }

    @Override
    public int compress(ByteBuffer input, ByteBuffer output) {
        crc.reset();
        crc.update(input);
        deflater.reset();
        deflater.setInput(input.rewind());
        deflater.deflate(output.put(HEADER), Deflater.SYNC_FLUSH);
        return output.put(FINAL_BLOCK)
                .putInt(Integer.reverseBytes((int) crc.getValue()))
                .putInt(Integer.reverseBytes(input.limit()))
                .position();
    }

    @Override
    public void close() {
        deflater.end();
    }
}
