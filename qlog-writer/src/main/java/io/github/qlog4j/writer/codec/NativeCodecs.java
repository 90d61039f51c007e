package io.github.qlog4j.writer.codec;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.github.luben.zstd.util.Native;
import io.github.qlog4j.writer.config.Compression;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.report.Reporter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Loads the native codecs, with gzip standing in for one that cannot be had. */
public final class NativeCodecs {
    private NativeCodecs() {}

    /** The wanted compression if its codec loads, and otherwise, after a warning, gzip. */
    public static Compression orGzip(Compression wanted) {
        Optional<Throwable> failure = load(wanted.codec());
        failure.ifPresent(cause -> Reporter.warn("The native "
                + wanted.codec().name().toLowerCase(Locale.ROOT) + " library could not be loaded, so gzip is used: "
                + Objects.requireNonNullElse(cause.getCause(), cause)));
        return failure.isEmpty() ? wanted : Compression.of(Codec.GZIP);
    }

    /** How the pieces of a long brotli trace are kept until it closes. */
    public static Compression spool() {
        return Compression.of(load(Codec.ZSTD).isEmpty() ? Codec.ZSTD : Codec.GZIP);
    }

    private static Optional<Throwable> load(Codec codec) {
        try {
            if (codec == Codec.ZSTD) {
                Native.load();
            } else if (codec == Codec.BROTLI) {
                Brotli4jLoader.ensureAvailability();
            }
            return Optional.empty();
        } catch (LinkageError | RuntimeException e) {
            return Optional.of(e);
        }
    }
}
