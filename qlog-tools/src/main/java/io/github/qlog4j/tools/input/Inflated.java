package io.github.qlog4j.tools.input;

import io.github.qlog4j.format.codec.CodecStreams;
import io.github.qlog4j.writer.option.Codec;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** A gzip or brotli stream that gives all it can, and then ends with a warning if it is cut off or damaged. */
final class Inflated extends BlockStream {
    private static final int BUFFER = 16 << 10;

    private final String codec;
    private final InputStream decoder;
    private final Consumer<String> problems;
    private boolean failed;

    private Inflated(String codec, InputStream decoder, Consumer<String> problems) {
        this.codec = codec;
        this.decoder = decoder;
        this.problems = problems;
    }

    static InputStream gzip(InputStream in, Consumer<String> problems) throws IOException {
        try {
            return new Inflated("gzip", new GZIPInputStream(new Upstream(in), BUFFER), problems);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (IOException e) {
            throw new Refusal("the gzip header is cut off or damaged");
        }
    }

    static InputStream brotli(InputStream in, Consumer<String> problems) throws IOException {
        return new Inflated("brotli", CodecStreams.unpacking(Codec.BROTLI, new Upstream(in)), problems);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        try {
            return failed ? -1 : decoder.read(target, offset, length);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (IOException e) {
            failed = true;
            boolean cut = e instanceof EOFException;
            problems.accept("the " + codec + " stream " + (cut ? "ends early" : "is damaged (" + e.getMessage() + ")"));
            return -1;
        }
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }

    /** Tells a failure of the disk from a failure of the decoder. */
    private static final class Upstream extends BlockStream {
        private final InputStream in;

        Upstream(InputStream in) {
            this.in = in;
        }

        @Override
        public int read(byte[] target, int offset, int length) {
            try {
                return in.read(target, offset, length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** GZIPInputStream looks for another member only if this is not 0. */
        @Override
        public int available() {
            return 1;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
