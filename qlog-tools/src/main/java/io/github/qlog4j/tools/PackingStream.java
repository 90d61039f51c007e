package io.github.qlog4j.tools;

import io.github.qlog4j.format.codec.CodecStreams;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.codec.NativeCodecs;
import io.github.qlog4j.writer.option.Codec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Compresses a stream as it is read. */
final class PackingStream extends InputStream {
    private final InputStream plain;
    private final byte[] some = new byte[64 << 10];
    private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
    private final OutputStream packing;
    private InputStream ready = InputStream.nullInputStream();
    private boolean ended;

    PackingStream(InputStream plain, Codec codec) throws IOException {
        this.plain = plain;
        NativeCodecs.require(codec);
        packing = CodecStreams.packing(Compression.of(codec), packed);
    }

    @Override
    public int read() throws IOException {
        return fill().read();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        return fill().read(target, offset, length);
    }

    @Override
    public void close() throws IOException {
        try (plain) {
            end();
        }
    }

    private InputStream fill() throws IOException {
        while (ready.available() == 0 && !ended) {
            int count = plain.read(some);
            if (count < 0) {
                end();
            } else {
                packing.write(some, 0, count);
            }
            ready = new ByteArrayInputStream(packed.toByteArray());
            packed.reset();
        }
        return ready;
    }

    private void end() throws IOException {
        if (!ended) {
            ended = true;
            packing.close();
        }
    }
}
