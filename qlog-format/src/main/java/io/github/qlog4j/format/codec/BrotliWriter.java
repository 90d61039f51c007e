package io.github.qlog4j.format.codec;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.Encoder;
import com.aayushatharva.brotli4j.encoder.EncoderJNI;
import com.aayushatharva.brotli4j.encoder.EncoderJNI.Operation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * Packs brotli. Brotli4j's own stream stops flushing or finishing once the encoder has taken all input, though it may
 * not have encoded it yet, and so now and then leaves a file without its end.
 */
final class BrotliWriter extends OutputStream {
    /** A window of 1 MiB needs a quarter of the default's memory. */
    static final int WINDOW_BITS = 20;

    /** At levels 0 and 1 brotli finds matches only within what it is given at once. */
    private static final int INPUT_BYTES = 256 << 10;

    private final byte[] chunk = new byte[16 << 10];
    private final OutputStream out;
    private final EncoderJNI.Wrapper encoder;
    private boolean closed;

    BrotliWriter(OutputStream out, int level) throws IOException {
        Brotli4jLoader.ensureAvailability();
        this.out = out;
        encoder = new EncoderJNI.Wrapper(INPUT_BYTES, level, WINDOW_BITS, Encoder.Mode.GENERIC);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        ByteBuffer input = input();
        for (int done = 0; done < length; ) {
            if (!input.hasRemaining()) {
                encode(input, Operation.PROCESS);
            }
            int size = Math.min(length - done, input.remaining());
            input.put(bytes, offset + done, size);
            done += size;
        }
    }

    @Override
    public void flush() throws IOException {
        encode(input(), Operation.FLUSH);
        out.flush();
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            try (out) {
                encode(input(), Operation.FINISH);
            } finally {
                closed = true;
                encoder.destroy();
            }
        }
    }

    /** The buffer is native memory, which closing frees. */
    private ByteBuffer input() throws IOException {
        if (closed) {
            throw new IOException("the stream is closed");
        }
        return encoder.getInputBuffer();
    }

    private void encode(ByteBuffer input, Operation operation) throws IOException {
        if (encoder.hasMoreOutput() || encoder.hasRemainingInput()) {
            throw new IOException("an earlier write failed");
        }
        encoder.push(operation, input.position());
        input.clear();
        // The operation is complete only when asking again brings nothing.
        while ((drain() || encoder.hasRemainingInput()) && !encoder.isFinished()) {
            encoder.push(operation, 0);
        }
    }

    private boolean drain() throws IOException {
        boolean any = encoder.hasMoreOutput();
        while (encoder.isSuccess() && encoder.hasMoreOutput()) {
            for (ByteBuffer packed = encoder.pull(); packed.hasRemaining(); ) {
                int size = Math.min(chunk.length, packed.remaining());
                packed.get(chunk, 0, size);
                out.write(chunk, 0, size);
            }
        }
        if (!encoder.isSuccess()) {
            throw new IOException("brotli could not encode");
        }
        return any;
    }
}
