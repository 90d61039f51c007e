package io.github.qlog4j.format.replay;

import io.github.qlog4j.format.codec.CodecStreams;
import io.github.qlog4j.format.codec.NativeCodecs;
import io.github.qlog4j.writer.option.Codec;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The whole lines of one of our open files, in whatever codec it is. */
public final class PartLines implements JsonLines {
    /** Above the longest line that the writer makes. */
    private static final int MAX_LINE_BYTES = 32 << 20;

    private final InputStream file;
    private final Codec named;
    private final boolean cutShort;
    private @Nullable InputStream json;
    private byte[] buffer = new byte[64 << 10];
    private int given;
    private int held;

    /**
     * @param named the codec that the file's name says
     * @param cutShort whether the file may end anywhere; otherwise damage is an error
     */
    public PartLines(Path part, Codec named, boolean cutShort) throws IOException {
        this.named = named;
        this.cutShort = cutShort;
        file = new BufferedInputStream(unchecked(Files.newInputStream(part, LinkOption.NOFOLLOW_LINKS)));
    }

    @Override
    public @Nullable ByteBuffer next() throws IOException {
        try {
            // Out here, or a missing library would pass for the end of a cut file.
            Codec codec = json == null ? sniff() : Codec.NONE;
            NativeCodecs.require(codec);
            try {
                json = json == null ? CodecStreams.unpacking(codec, file) : json;
                return readLines(json);
            } catch (IOException undecodable) {
                if (!cutShort) {
                    throw undecodable;
                }
                return null;
            }
        } catch (UncheckedIOException diskFault) {
            throw diskFault.getCause();
        }
    }

    @Override
    public void close() throws IOException {
        (json == null ? file : json).close();
    }

    private @Nullable ByteBuffer readLines(InputStream in) throws IOException {
        held -= given;
        System.arraycopy(buffer, given, buffer, 0, held);
        given = 0;
        while (given == 0) {
            if (held == buffer.length && held < MAX_LINE_BYTES) {
                buffer = Arrays.copyOf(buffer, 2 * held);
            }
            int read = held == buffer.length ? -1 : in.read(buffer, held, buffer.length - held);
            if (read <= 0) {
                return null;
            }
            held += read;
            for (int at = held; given == 0 && at > held - read; at--) {
                given = buffer[at - 1] == '\n' ? at : 0;
            }
        }
        return ByteBuffer.wrap(buffer, 0, given);
    }

    /** A brotli file holds its spool codec while it is open. */
    private Codec sniff() throws IOException {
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
