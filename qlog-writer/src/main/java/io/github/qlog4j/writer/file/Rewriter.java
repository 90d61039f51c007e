package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.codec.CodecStreams;
import io.github.qlog4j.writer.codec.NativeCodecs;
import io.github.qlog4j.writer.json.Seams;
import io.github.qlog4j.writer.option.Codec;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Copies the whole records of one of our open files, in whatever codec it is. For one file. */
final class Rewriter {
    /** Above the longest line that the writer makes. */
    private static final int MAX_LINE_BYTES = 32 << 20;

    private final OutputStream out;
    private final Runnable progress;
    private byte[] buffer = new byte[64 << 10];
    private int held;
    private @Nullable Seams seams;

    Rewriter(OutputStream out, Runnable progress) {
        this.out = out;
        this.progress = progress;
    }

    /** @param cutShort whether the file may end anywhere; otherwise damage is an error */
    void copy(Path part, Codec named, boolean cutShort) throws IOException {
        try (InputStream file =
                new BufferedInputStream(unchecked(Files.newInputStream(part, LinkOption.NOFOLLOW_LINKS)))) {
            Codec codec = sniff(file, named);
            // Out here, or a missing library would pass for the end of a cut file.
            NativeCodecs.require(codec);
            try (InputStream json = CodecStreams.unpacking(codec, file)) {
                while (copySome(json)) {
                    progress.run();
                }
            } catch (IOException undecodable) {
                if (!cutShort) {
                    throw undecodable;
                }
            }
        } catch (UncheckedIOException diskFault) {
            throw diskFault.getCause();
        }
    }

    boolean foundHeader() {
        return seams != null;
    }

    /** Ends a file whose writer died: a warning says so, and a contained file gets its closing brackets. */
    void endAfterCrash() throws IOException {
        if (seams != null && !seams.hasEnded()) {
            String warning = seams.warning(
                    "qlog4j recovered this trace after its writer stopped; later events may be missing",
                    "",
                    ByteBuffer.allocate(0));
            out.write((warning + seams.trailer()).getBytes(StandardCharsets.US_ASCII));
        }
    }

    private boolean copySome(InputStream json) throws IOException {
        if (held == buffer.length) {
            if (held >= MAX_LINE_BYTES) {
                return false;
            }
            buffer = Arrays.copyOf(buffer, 2 * held);
        }
        int read = json.read(buffer, held, buffer.length - held);
        if (read <= 0) {
            return false;
        }
        held += read;
        int whole = afterLastLineFeed();
        if (whole > 0) {
            ByteBuffer lines = ByteBuffer.wrap(buffer, 0, whole);
            seams = seams == null ? new Seams(lines) : seams;
            seams.follow(lines);
            try {
                out.write(buffer, 0, whole);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            held -= whole;
            System.arraycopy(buffer, whole, buffer, 0, held);
        }
        return true;
    }

    private int afterLastLineFeed() {
        int at = held;
        while (at > 0 && buffer[at - 1] != '\n') {
            at--;
        }
        return at;
    }

    /** A brotli file holds its spool codec while it is open. */
    private static Codec sniff(InputStream file, Codec named) throws IOException {
        file.mark(2);
        int magic = file.read() << Byte.SIZE | file.read();
        file.reset();
        return magic == 0x1f8b ? Codec.GZIP : magic == 0x28b5 ? Codec.ZSTD : named;
    }

    /** Keeps a fault of the disk from passing for the end of a cut file, which would lose the rest for good. */
    private static InputStream unchecked(InputStream file) {
        return new FilterInputStream(file) {
            @Override
            public int read(byte[] bytes, int offset, int length) {
                try {
                    return in.read(bytes, offset, length);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }
}
