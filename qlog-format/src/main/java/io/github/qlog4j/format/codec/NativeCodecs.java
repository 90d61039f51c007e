package io.github.qlog4j.format.codec;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.writer.option.Codec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds out which codecs work, with gzip standing in for one that does not. The host may have left out a library or
 * chosen another version of it, so a codec counts only once bytes have come back through each way that we use it.
 */
public final class NativeCodecs {
    private static final byte[] SAMPLE = "{\"time\":0}\n".repeat(20).getBytes(StandardCharsets.US_ASCII);

    /** For each codec that was tried, why it does not work. */
    private static final Map<Codec, Optional<String>> FAULTS = new ConcurrentHashMap<>();

    private NativeCodecs() {}

    /** The wanted compression if its codec works, and otherwise, after a warning, gzip. */
    public static Compression orGzip(Compression wanted) {
        Optional<String> fault = faultOf(wanted.codec());
        fault.ifPresent(why -> Reporter.warn(notLoaded(wanted.codec()) + ", so gzip is used: " + why));
        return fault.isEmpty() ? wanted : Compression.of(Codec.GZIP);
    }

    /** For what only we read again: segments, and the pieces of a long brotli trace until it closes. */
    public static Compression cheapest() {
        return Compression.of(faultOf(Codec.ZSTD).isEmpty() ? Codec.ZSTD : Codec.GZIP);
    }

    /** Throws unless the codec works. */
    public static void require(Codec codec) throws IOException {
        Optional<String> fault = faultOf(codec);
        if (fault.isPresent()) {
            throw new IOException(notLoaded(codec) + ": " + fault.get());
        }
    }

    private static String notLoaded(Codec codec) {
        return "The native " + codec.name().toLowerCase(Locale.ROOT) + " library could not be loaded";
    }

    private static Optional<String> faultOf(Codec codec) {
        return codec == Codec.NONE || codec == Codec.GZIP
                ? Optional.empty()
                : FAULTS.computeIfAbsent(codec, NativeCodecs::tryOut);
    }

    private static Optional<String> tryOut(Codec codec) {
        Compression compression = Compression.of(codec);
        try (PiecePacker packer = new PiecePacker(compression, compression)) {
            ByteBuffer packed = packer.pack(SAMPLE, SAMPLE.length, true);
            byte[] piece = new byte[packed.remaining()];
            packed.get(piece);
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            try (OutputStream out = CodecStreams.packing(compression, stream)) {
                out.write(SAMPLE);
                out.flush();
            }
            return comesBack(codec, piece) && comesBack(codec, stream.toByteArray())
                    ? Optional.empty()
                    : Optional.of("what it packs does not come back");
        } catch (NoClassDefFoundError | IncompatibleClassChangeError e) {
            return Optional.of("its jar is missing, or has a version that does not fit (" + e + ")");
        } catch (IOException | LinkageError | RuntimeException e) {
            return Optional.of(Objects.requireNonNullElse(e.getCause(), e).toString());
        }
    }

    private static boolean comesBack(Codec codec, byte[] packed) throws IOException {
        try (InputStream in = CodecStreams.unpacking(codec, new ByteArrayInputStream(packed))) {
            return Arrays.equals(SAMPLE, in.readAllBytes());
        }
    }
}
