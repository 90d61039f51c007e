package io.github.qlog4j.format.codec;

import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** The codecs as streams, for the work that is done once for a file. Each holds native memory until it is closed. */
public final class CodecStreams {
    private static final int BUFFER_BYTES = 64 << 10;

    private CodecStreams() {}

    public static OutputStream packing(Compression compression, OutputStream out) throws IOException {
        return switch (compression.codec()) {
            case NONE -> out;
            case GZIP -> new LeveledGzip(out, compression.level());
            case ZSTD -> ZstdStreams.packing(out, compression.level());
            case BROTLI -> new BrotliWriter(out, compression.level());
        };
    }

    /** A stream that gives all it can of a file that is cut short, and then ends or throws. */
    public static InputStream unpacking(Codec codec, InputStream in) throws IOException {
        return switch (codec) {
            case NONE -> in;
            case GZIP -> new GZIPInputStream(in, BUFFER_BYTES);
            case ZSTD -> ZstdStreams.unpacking(in);
            case BROTLI -> new BrotliReader(in);
        };
    }

    private static final class LeveledGzip extends GZIPOutputStream {
        LeveledGzip(OutputStream out, int level) throws IOException {
            super(out, BUFFER_BYTES);
            def.setLevel(level);
        }
    }
}
