package io.github.qlog4j.format.codec;

import io.github.qlog4j.writer.option.Codec;
import java.util.Locale;

/** A codec and its level. */
public record Compression(Codec codec, int level) {
    private static final String ACCEPTED = "none, gzip[:1-9], brotli[:0-11] or zstd[:1-19]; also gz, br and zst";

    public Compression {
        boolean valid = switch (codec) {
            case NONE -> level == 0;
            case GZIP -> level >= 1 && level <= 9;
            case BROTLI -> level >= 0 && level <= 11;
            case ZSTD -> level >= 1 && level <= 19;
        };
        if (!valid) {
            throw new IllegalArgumentException(ACCEPTED);
        }
    }

    /** The codec at its default level; docs/performance.md has the figures behind them. */
    public static Compression of(Codec codec) {
        return new Compression(codec, codec == Codec.NONE ? 0 : codec == Codec.GZIP ? 2 : 1);
    }

    /** Throws with the words for what is accepted. */
    public static Compression parse(String text) {
        String[] parts = text.toLowerCase(Locale.ROOT).split("\\s*:\\s*", 2);
        Codec codec = switch (parts[0]) {
            case "none" -> Codec.NONE;
            case "gzip", "gz" -> Codec.GZIP;
            case "brotli", "br" -> Codec.BROTLI;
            case "zstd", "zst" -> Codec.ZSTD;
            default -> throw new IllegalArgumentException(ACCEPTED);
        };
        if (parts.length == 1) {
            return of(codec);
        }
        return new Compression(codec, parts[1].matches("\\d{1,2}") ? Integer.parseInt(parts[1]) : -1);
    }
}
