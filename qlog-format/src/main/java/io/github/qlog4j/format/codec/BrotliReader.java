package io.github.qlog4j.format.codec;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.decoder.DecoderJNI;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Unpacks brotli, and gives all it can before it fails. Brotli4j's own stream takes a whole file for a cut one if the
 * content ends just past a multiple of the window: the decoder then asks for input though it holds the last of it.
 */
final class BrotliReader extends InputStream {
    private final byte[] chunk = new byte[16 << 10];
    private final InputStream in;
    private final DecoderJNI.Wrapper decoder;
    private ByteBuffer output = ByteBuffer.allocate(0);
    private boolean closed;

    BrotliReader(InputStream in) throws IOException {
        Brotli4jLoader.ensureAvailability();
        this.in = in;
        decoder = new DecoderJNI.Wrapper(chunk.length);
    }

    @Override
    public int read() throws IOException {
        return fill() ? output.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (length == 0 || !fill()) {
            return length == 0 ? 0 : -1;
        }
        int size = Math.min(length, output.remaining());
        output.get(target, offset, size);
        return size;
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            decoder.destroy();
            in.close();
        }
    }

    private boolean fill() throws IOException {
        // The output is a view of native memory, which closing frees.
        if (closed) {
            throw new IOException("the stream is closed");
        }
        while (!output.hasRemaining()) {
            DecoderJNI.Status status = decoder.getStatus();
            if (status == DecoderJNI.Status.ERROR) {
                throw new IOException("corrupted input");
            } else if (status == DecoderJNI.Status.NEEDS_MORE_OUTPUT || decoder.hasOutput()) {
                output = decoder.pull();
            } else if (status == DecoderJNI.Status.DONE) {
                return false;
            } else {
                decoder.push(0);
                if (decoder.getStatus() == DecoderJNI.Status.NEEDS_MORE_INPUT && !decoder.hasOutput()) {
                    feed();
                }
            }
        }
        return true;
    }

    private void feed() throws IOException {
        int size = in.read(chunk);
        if (size < 0) {
            throw new EOFException("unexpected end of input");
        }
        decoder.getInputBuffer().clear().put(chunk, 0, size);
        decoder.push(size);
    }
}
