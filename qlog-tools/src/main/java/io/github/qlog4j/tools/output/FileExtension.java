package io.github.qlog4j.tools.output;

import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.util.Locale;
import java.util.Optional;

/** The format and codec that the end of a file's name asks for. */
public record FileExtension(Format format, Codec codec) {
    public static final FileExtension PLAIN = new FileExtension(Format.JSON_SEQ, Codec.NONE);

    public static FileExtension of(String name) {
        return find(name)
                .orElseThrow(() -> new IllegalArgumentException("'" + name
                        + "' must end in .sqlog (JSON-SEQ) or .qlog (JSON), with .gz, .br or .zst after it or not"));
    }

    public static Optional<FileExtension> find(String name) {
        for (Format format : Format.values()) {
            for (Codec codec : Codec.values()) {
                FileExtension extension = new FileExtension(format, codec);
                if (("." + name).toLowerCase(Locale.ROOT).endsWith(extension.toString())) {
                    return Optional.of(extension);
                }
            }
        }
        return Optional.empty();
    }

    /** Nothing waits on the tools as a connection does on the writer, so their levels are higher. */
    Compression compression() {
        return new Compression(
                codec,
                switch (codec) {
                    case NONE -> 0;
                    case GZIP -> 6;
                    case BROTLI -> 4;
                    case ZSTD -> 3;
                });
    }

    @Override
    public String toString() {
        return format.extension() + codec.suffix();
    }
}
