package io.github.qlog4j.format.codec;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.Encoder;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Brotli4j cannot reuse an encoder or take a buffer, so this one allocates. It runs once for a short trace. */
final class BrotliCompressor implements PieceCompressor {
    private final Encoder.Parameters parameters;

    BrotliCompressor(int level) {
        Brotli4jLoader.ensureAvailability();
        parameters = new Encoder.Parameters().setQuality(level).setWindow(BrotliWriter.WINDOW_BITS);
    }

    @Override
    public int compress(ByteBuffer input, ByteBuffer output) throws IOException {
        byte[] json = new byte[input.limit()];
        input.get(json);
        return output.put(Encoder.compress(json, parameters)).position();
    }

    @Override
    public void close() {}
}
