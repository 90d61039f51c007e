package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.codec.CodecStreams;
import io.github.qlog4j.writer.json.Framing;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Copies the whole records of one of our open files, in whatever codec it is. For one file. */
final class Rewriter {
    /** Above the longest line that the writer makes. */
    private static final int MAX_LINE_BYTES = 32 << 20;

    private static final Pattern TIME = Pattern.compile("[\\x1e,]?\\{\"time\":(-?[\\d.]+),");

    private final OutputStream out;
    private final Runnable progress;
    private byte[] buffer = new byte[64 << 10];
    private int held;
    private String header = "";
    private String startOfLastLine = "";

    Rewriter(OutputStream out, Runnable progress) {
        this.out = out;
        this.progress = progress;
    }

    /** @param cutShort whether the file may end anywhere; otherwise damage is an error */
    void copy(Path part, Codec named, boolean cutShort) throws IOException {
        try (InputStream file =
                new BufferedInputStream(unchecked(Files.newInputStream(part, LinkOption.NOFOLLOW_LINKS)))) {
            try (InputStream json = CodecStreams.unpacking(sniff(file, named), file)) {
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
        return !header.isEmpty();
    }

    /** Ends a file whose writer died: a warning says so, and a contained file gets its closing brackets. */
    void endAfterCrash() throws IOException {
        if (startOfLastLine.equals(Framing.CONTAINED_TRAILER)) {
            return;
        }
        Format format = header.charAt(0) == Framing.RECORD_SEPARATOR ? Format.JSON_SEQ : Format.JSON;
        Matcher last = TIME.matcher(startOfLastLine);
        boolean hasEvents = last.lookingAt();
        boolean deltas = header.contains("\"time_format\":\"delta\"")
                || header.contains("\"time_format\":\"relative_to_previous_event\"");
        char separator = Framing.before(format, !hasEvents);
        String warning = Framing.warning(
                header.startsWith("\"qlog_version\"", format == Format.JSON ? 1 : 2),
                "qlog4j recovered this trace after its writer stopped; later events may be missing");
        out.write(((separator == 0 ? "" : String.valueOf(separator)) + "{\"time\":"
                        + (hasEvents && !deltas ? last.group(1) : "0") + "," + warning + "}\n"
                        + (format == Format.JSON ? Framing.CONTAINED_TRAILER : ""))
                .getBytes(StandardCharsets.US_ASCII));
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
        int whole = afterLastLineFeed(held);
        if (whole > 0) {
            if (header.isEmpty()) {
                header = text(0, whole).lines().findFirst().orElseThrow();
            }
            int lastLine = afterLastLineFeed(whole - 1);
            startOfLastLine = text(lastLine, Math.min(64, whole - lastLine));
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

    private int afterLastLineFeed(int end) {
        int at = end;
        while (at > 0 && buffer[at - 1] != '\n') {
            at--;
        }
        return at;
    }

    private String text(int start, int length) {
        return new String(buffer, start, length, StandardCharsets.ISO_8859_1);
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
