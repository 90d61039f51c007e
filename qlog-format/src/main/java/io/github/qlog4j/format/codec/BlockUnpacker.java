package io.github.qlog4j.format.codec;

import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.segment.Unpacker;
import io.github.qlog4j.writer.option.Codec;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Unpacks the blocks of segments, zstd or gzip, into one array that grows only when they have filled it. For one
 * thread.
 */
public final class BlockUnpacker implements Unpacker {
    private byte[] items = new byte[128 << 10];

    @Override
    public ByteReader unpack(byte[] packed, int start, int length) throws IOException {
        boolean gzip = length > 0 && packed[start] == GzipCompressor.HEADER[0];
        if (!gzip) {
            NativeCodecs.require(Codec.ZSTD);
        }
        while (true) {
            int size = gzip ? gunzip(packed, start, length) : ZstdStreams.unpackFrame(packed, start, length, items);
            if (size < items.length) {
                return new ByteReader(items, 0, size);
            }
            if (items.length >= MAX_BYTES) {
                throw new IllegalArgumentException("a block is too large");
            }
            items = new byte[2 * items.length];
        }
    }

    private int gunzip(byte[] packed, int start, int length) {
        try (InputStream in = CodecStreams.unpacking(Codec.GZIP, new ByteArrayInputStream(packed, start, length))) {
            return in.readNBytes(items, 0, items.length);
        } catch (IOException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
