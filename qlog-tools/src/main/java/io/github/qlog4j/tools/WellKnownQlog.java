package io.github.qlog4j.tools;

import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.tools.input.Decoding;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Answers requests for {@code /.well-known/qlog/<odcid>.<extension>} from a directory of finished traces or of
 * segments, for any HTTP server. It reaches only regular files directly in the directory and follows no link. A trace
 * that is not named by an ODCID is not served, since anyone could guess its name; one written with strict redaction is
 * found by its pseudonym. It does not check who asks: that is the server's job. Thread-safe.
 */
public final class WellKnownQlog {
    /** What every path of the endpoint starts with. */
    public static final String PATH_PREFIX = "/.well-known/qlog/";

    private static final Pattern REQUEST = Pattern.compile(Pattern.quote(PATH_PREFIX)
            + "((?i:[0-9a-f]{2,128}(?:-\\d{1,18})?(?:_[a-z]{1,7})?))(\\.s?qlog)(\\.gz|\\.br|\\.zst)?");
    private static final List<String> VANTAGE_POINTS = List.of("", "_server", "_client", "_network", "_unknown");
    private static final List<String> CODECS = List.of("", ".zst", ".gz", ".br");

    private final Path directory;
    private final ServedSegments segments;

    private WellKnownQlog(Path directory) {
        this.directory = directory;
        segments = new ServedSegments(directory);
    }

    /**
     * Makes the look-up for a directory.
     *
     * @param directory where the traces are, usually {@code QLOGDIR}
     * @return the look-up
     */
    public static WellKnownQlog in(Path directory) {
        return new WellKnownQlog(directory);
    }

    /**
     * Finds a trace. If both ends of a connection are there, the server's is found unless the path says
     * {@code <odcid>_client}. A path that ends in {@code .gz}, {@code .br} or {@code .zst} finds only a file with that
     * codec. Any other finds a file with any codec, which is unpacked for a client that does not accept it; the
     * response then varies with {@code Accept-Encoding}.
     *
     * <p>A trace in segments is found with any extension, and also while its connection is open. Looking for it reads
     * the index of each segment, so do not call this on an event loop.
     *
     * @param path the path of the request, without its query
     * @param acceptEncoding the request's {@code Accept-Encoding}, or null
     * @return what to send, or empty for a 404
     */
    public Optional<Response> find(String path, @Nullable String acceptEncoding) {
        Matcher request = REQUEST.matcher(path);
        if (!request.matches()) {
            return Optional.empty();
        }
        String id = request.group(1).toLowerCase(Locale.ROOT);
        String format = request.group(2);
        String asked = request.group(3);
        Path file = findFile(id, format, asked);
        Codec codec = asked == null ? Codec.NONE : FileNames.codecOf(asked);
        return segments.find(id, VANTAGE_POINTS, file, format.equals(".qlog") ? Format.JSON : Format.JSON_SEQ, codec)
                .map(body -> new Response(typeOf(format), coding(codec.suffix()), body))
                .or(() -> Optional.ofNullable(file)
                        .map(found -> responseOf(found, format, asked != null, acceptEncoding)));
    }

    private @Nullable Path findFile(String id, String format, @Nullable String asked) {
        for (String vantagePoint : VANTAGE_POINTS) {
            for (String codec : asked == null ? CODECS : List.of(asked)) {
                Path file = directory.resolve(id + vantagePoint + format + codec);
                if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                    return file;
                }
            }
        }
        return null;
    }

    private static Response responseOf(Path file, String format, boolean asStored, @Nullable String acceptEncoding) {
        String coding = coding(FileNames.codecOf(file.toString()).suffix());
        boolean unpack = !asStored && !coding.isEmpty() && !accepts(acceptEncoding, coding);
        return new Response(typeOf(format), unpack ? "" : coding, () -> {
            InputStream stored = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS);
            return unpack ? Decoding.unpack(stored) : stored;
        });
    }

    private static String typeOf(String format) {
        return format.equals(".qlog") ? "application/qlog+json" : "application/qlog+json-seq";
    }

    private static String coding(String codec) {
        return switch (codec) {
            case ".gz" -> "gzip";
            case ".br" -> "br";
            case ".zst" -> "zstd";
            default -> "";
        };
    }

    private static boolean accepts(@Nullable String header, String coding) {
        boolean any = false;
        for (String item : header == null ? new String[0] : header.split(",", -1)) {
            String[] parts = item.split(";", 2);
            boolean wanted = parts.length == 1 || !parts[1].strip().matches("(?i)q=0(\\.0*)?");
            if (parts[0].strip().equalsIgnoreCase(coding)) {
                return wanted;
            }
            any |= wanted && parts[0].strip().equals("*");
        }
        return any;
    }

    /** The headers and the body for a trace that was found. Immutable. */
    public static final class Response {
        private final String contentType;
        private final String coding;
        private final ResponseBody body;

        private Response(String contentType, String coding, ResponseBody body) {
            this.contentType = contentType;
            this.coding = coding;
            this.body = body;
        }

        /** {@return the value for {@code Content-Type}} */
        public String contentType() {
            return contentType;
        }

        /** {@return the value for {@code Content-Encoding}, if the body is compressed} */
        public Optional<String> contentEncoding() {
            return coding.isEmpty() ? Optional.empty() : Optional.of(coding);
        }

        /**
         * Opens the body.
         *
         * @return a stream that the caller closes
         * @throws IOException if the file has gone or cannot be read
         */
        public InputStream openBody() throws IOException {
            return body.open();
        }
    }
}
