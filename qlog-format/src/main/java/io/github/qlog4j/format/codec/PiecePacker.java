package io.github.qlog4j.format.codec;

import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One consumer's compressors, which all its traces share. It works in direct buffers, because compressing a heap
 * array pins it and can hold up the host's garbage collection.
 */
public final class PiecePacker implements AutoCloseable {
    private final Compression ofWhole;
    private final Compression ofPart;
    private final @Nullable PieceCompressor whole;
    private final @Nullable PieceCompressor part;
    private ByteBuffer input = ByteBuffer.allocateDirect(0);
    private ByteBuffer output = input;

    /**
     * @param ofWhole for a trace that is one piece
     * @param ofPart for the pieces of a longer one
     */
    public PiecePacker(Compression ofWhole, Compression ofPart) {
        this.ofWhole = ofWhole;
        this.ofPart = ofPart;
        whole = compressor(ofWhole);
        // Not a record's equals(): the JDK caches the last class that used it, and with that its class loader.
        boolean same = ofPart.codec() == ofWhole.codec() && ofPart.level() == ofWhole.level();
        part = same ? whole : compressor(ofPart);
    }

    public Codec codec(boolean wholeTrace) {
        return (wholeTrace ? ofWhole : ofPart).codec();
    }

    /** The packed bytes, from 0 to the limit, valid until the next call. */
    public ByteBuffer pack(byte[] json, int size, boolean wholeTrace) throws IOException {
        input = withRoom(input, size).put(json, 0, size).flip();
        PieceCompressor compressor = wholeTrace ? whole : part;
        if (compressor == null) {
            return input;
        }
        // More than the worst case of any of the codecs.
        output = withRoom(output, size + size / 8 + 1024);
        return output.limit(compressor.compress(input, output)).rewind();
    }

    @Override
    public void close() {
        if (whole != null) {
            whole.close();
        }
        if (part != null) {
            part.close();
        }
    }

    private static ByteBuffer withRoom(ByteBuffer buffer, int size) {
        return size <= buffer.capacity()
                ? buffer.clear()
                : ByteBuffer.allocateDirect(Integer.highestOneBit(Math.max(size, 32 << 10)) * 2);
    }

    private static @Nullable PieceCompressor compressor(Compression compression) {
        return switch (compression.codec()) {
            case NONE -> null;
            case GZIP -> new GzipCompressor(compression.level());
            case BROTLI -> new BrotliCompressor(compression.level());
            case ZSTD -> new ZstdCompressor(compression.level());
        };
    }
}
