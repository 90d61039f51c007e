package io.github.qlog4j.kafka.rebuild;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import io.github.qlog4j.format.codec.CodecStreams;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.codec.PiecePacker;
import io.github.qlog4j.kafka.topic.BadRecordException;
import io.github.qlog4j.kafka.topic.Fragment;
import io.github.qlog4j.writer.option.Codec;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Unpacks pieces that nobody vouches for, and packs those that had to change. For one thread. */
public final class PieceCodecs implements AutoCloseable {
    private static final String TOO_LARGE = "its piece unpacks to more than 32 MiB, or does not say to how much";

    /** The end of a flush, and an empty final block: what the writer's gzip members have before their trailer. */
    private static final ByteBuffer JOINABLE_END = ByteBuffer.wrap(new byte[] {0, 0, -1, -1, 3, 0});

    private static final int GZIP_FLAGS_AT = 3;
    private static final int GZIP_TRAILER_BYTES = 8;

    private final Map<Codec, PiecePacker> packers = new EnumMap<>(Codec.class);
    private byte[] json = new byte[1 << 20];

    /** Made when first needed, so that a topic without zstd does not need its library. */
    private @Nullable ZstdDecompressCtx zstd;

    /** Both buffers have arrays, and the result is valid until the next call. */
    ByteBuffer unpack(Codec codec, ByteBuffer packed) throws BadRecordException {
        int from = packed.arrayOffset() + packed.position();
        try {
            int size = codec == Codec.ZSTD
                    ? unpackFrame(packed.array(), from, packed.remaining())
                    : unpackStream(codec, new ByteArrayInputStream(packed.array(), from, packed.remaining()));
            return ByteBuffer.wrap(json, 0, size);
        } catch (IOException | ZstdException e) {
            throw new BadRecordException("its piece does not unpack");
        }
    }

    /** The result is valid until the next call. */
    @SuppressWarnings("ByteBufferBackingArray") // Plain bytes always wrap an array from its start.
    ByteBuffer pack(Codec codec, ByteBuffer plain) throws IOException {
        return codec == Codec.NONE
                ? plain
                : packers.computeIfAbsent(codec, key -> new PiecePacker(Compression.of(key), Compression.of(key)))
                        .pack(plain.array(), plain.limit(), false);
    }

    /** Whether bytes that unpack can go into a file as they are; any other gzip member would break the joined one. */
    static boolean isJoinable(Codec codec, ByteBuffer packed, int unpackedSize) {
        int trailer = packed.limit() - GZIP_TRAILER_BYTES;
        return codec != Codec.GZIP
                || (packed.get(GZIP_FLAGS_AT) == 0
                        && packed.slice(trailer - JOINABLE_END.limit(), JOINABLE_END.limit())
                                .equals(JOINABLE_END)
                        && Integer.reverseBytes(packed.getInt(trailer + Integer.BYTES)) == unpackedSize);
    }

    @Override
    public void close() {
        if (zstd != null) {
            zstd.close();
        }
        packers.values().forEach(PiecePacker::close);
    }

    private int unpackFrame(byte[] packed, int from, int length) throws IOException, BadRecordException {
        if (length == 0) {
            throw new IOException("no frame");
        }
        long size = Zstd.getFrameContentSize(packed, from, length);
        if (size < 0 || size > Fragment.MAX_PIECE_BYTES) {
            throw new BadRecordException(TOO_LARGE);
        }
        if (size > json.length) {
            json = new byte[(int) size];
        }
        if (zstd == null) {
            zstd = new ZstdDecompressCtx();
        }
        return zstd.decompressByteArray(json, 0, (int) size, packed, from, length);
    }

    private int unpackStream(Codec codec, InputStream packed) throws IOException, BadRecordException {
        try (InputStream in = CodecStreams.unpacking(codec, packed)) {
            int size = in.readNBytes(json, 0, json.length);
            while (size == json.length) {
                if (size > Fragment.MAX_PIECE_BYTES) {
                    throw new BadRecordException(TOO_LARGE);
                }
                json = Arrays.copyOf(json, Math.min(2 * size, Fragment.MAX_PIECE_BYTES + 1));
                size += in.readNBytes(json, size, json.length - size);
            }
            return size;
        }
    }
}
