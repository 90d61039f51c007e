package io.github.qlog4j.format.codec;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Steps over the frames of a zstd file (RFC 8878) by their headers, where unpacking gigabytes would take minutes. */
public final class ZstdFrameWalk {
    private static final int MAGIC = 0xFD2FB528;
    private static final int SKIPPABLE_MAGIC = 0x184D2A50;
    private static final int[] DICTIONARY_ID_BYTES = {0, 1, 2, 4};
    private static final int BLOCK_HEADER_BYTES = 3;
    private static final int RUN_LENGTH_BLOCK = 1;

    private final ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final FileChannel file;
    private long position;

    private ZstdFrameWalk(FileChannel file) {
        this.file = file;
    }

    /** Whether the file ends just where a frame does. */
    public static boolean endsWhole(FileChannel file) throws IOException {
        ZstdFrameWalk walk = new ZstdFrameWalk(file);
        long size = file.size();
        try {
            while (walk.position < size) {
                if (!walk.skipFrame()) {
                    return false;
                }
            }
            return walk.position == size;
        } catch (EOFException cut) {
            return false;
        }
    }

    private boolean skipFrame() throws IOException {
        int magic = (int) take(Integer.BYTES);
        if ((magic & ~0xF) == SKIPPABLE_MAGIC) {
            long size = take(Integer.BYTES);
            position += size;
            return true;
        }
        if (magic != MAGIC) {
            return false;
        }
        int descriptor = (int) take(1);
        boolean singleSegment = (descriptor & 0x20) != 0;
        int sizeFlag = descriptor >>> 6;
        int sizeBytes = sizeFlag > 0 ? 1 << sizeFlag : singleSegment ? 1 : 0;
        position += (singleSegment ? 0 : 1) + DICTIONARY_ID_BYTES[descriptor & 3] + sizeBytes;
        long block;
        do {
            block = take(BLOCK_HEADER_BYTES);
            position += (block >>> 1 & 3) == RUN_LENGTH_BLOCK ? 1 : block >>> 3;
        } while ((block & 1) == 0);
        position += (descriptor & 4) == 0 ? 0 : Integer.BYTES;
        return true;
    }

    private long take(int bytes) throws IOException {
        buffer.clear().putLong(0, 0).limit(bytes);
        while (buffer.hasRemaining()) {
            if (file.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        position += bytes;
        return buffer.clear().getLong(0);
    }
}
