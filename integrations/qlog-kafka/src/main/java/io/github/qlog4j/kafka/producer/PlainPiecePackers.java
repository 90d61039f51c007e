package io.github.qlog4j.kafka.producer;

import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.codec.NativeCodecs;
import io.github.qlog4j.format.codec.PiecePacker;
import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;

/** Compresses plain pieces, which would fill the buffer and the topic ten times as fast. Safe for any thread. */
final class PlainPiecePackers {
    private final Queue<Packer> idle = new ConcurrentLinkedQueue<>();

    /** Lets a function use the packed bytes, which are valid only while it runs. */
    <T> T pack(ByteBuffer plain, BiFunction<Codec, ByteBuffer, T> use) throws IOException {
        Packer reused = idle.poll();
        Packer packer = reused == null ? new Packer(NativeCodecs.cheapest()) : reused;
        try {
            return use.apply(packer.pieces.codec(false), packer.pack(plain));
        } finally {
            idle.add(packer);
        }
    }

    void close() {
        for (Packer packer = idle.poll(); packer != null; packer = idle.poll()) {
            packer.pieces.close();
        }
    }

    private static final class Packer {
        final PiecePacker pieces;
        private byte[] json = {};

        Packer(Compression compression) {
            pieces = new PiecePacker(compression, compression);
        }

        ByteBuffer pack(ByteBuffer plain) throws IOException {
            int size = plain.remaining();
            if (size > json.length) {
                json = new byte[size + size / 4];
            }
            plain.get(json, 0, size);
            return pieces.pack(json, size, false);
        }
    }
}
