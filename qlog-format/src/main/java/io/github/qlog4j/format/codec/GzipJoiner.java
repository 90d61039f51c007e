package io.github.qlog4j.format.codec;

import java.io.IOException;
import java.lang.annotation.Target;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Makes one member of those that {@link GzipCompressor} made, since browsers and some viewers read only the first. */
final class GzipJoiner implements PieceJoiner {
    private static final int TRAILER_BYTES = 8;

    /** CRC-32's polynomial and the numbers 1 and x^8, with the bits reversed as gzip has them. */
    private static final int POLYNOMIAL = 0xEDB88320;

    private static final int ONE = 0x80000000;
    private static final int ONE_BYTE = ONE >>> Byte.SIZE;

    private int crc;
    private int length;

    @Override
    public void write(ByteBuffer bytes, boolean first, boolean last, Target target) throws IOException {
        if (first && last) {
            target.write(bytes);
            return;
        }
        int trailer = bytes.limit() - TRAILER_BYTES;
        int added = Integer.reverseBytes(bytes.getInt(trailer + Integer.BYTES));
        int joined = shifted(crc, added) ^ Integer.reverseBytes(bytes.getInt(trailer));
        // Before any write, since a stream cannot take one back.
        ByteBuffer end = last ? ByteBuffer.allocate(TRAILER_BYTES).order(ByteOrder.LITTLE_ENDIAN) : null;
        bytes.position(bytes.position() + (first ? 0 : GzipCompressor.HEADER.length));
        target.write(bytes.limit(trailer - (last ? 0 : GzipCompressor.FINAL_BLOCK.length)));
        if (end != null) {
            target.write(end.putInt(joined).putInt(length + added).flip());
        } else {
            // Not after the last piece, which is written again if the file cannot be given its name.
            crc = joined;
            length += added;
        }
    }

    /** A CRC is a remainder, so appending n bytes multiplies the earlier one by x^(8n). */
    private static int shifted(int crc, int bytes) {
        int result = crc;
        int power = ONE_BYTE;
        for (int rest = bytes; rest != 0; rest >>>= 1) {
            result = (rest & 1) == 0 ? result : times(result, power);
            power = times(power, power);
        }
        return result;
    }

    private static int times(int a, int b) {
        int product = 0;
        int term = b;
        for (int rest = a; rest != 0; rest <<= 1) {
            product ^= term & (rest >> 31);
            term = term >>> 1 ^ (POLYNOMIAL & -(term & 1));
        }
        return product;
    }
}
