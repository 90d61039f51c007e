package io.github.qlog4j.writer.option;

/** How files are compressed. */
public enum Codec {
    /** Not at all. */
    NONE(""),
    /** One gzip member, which browsers and every viewer open. Levels 1 to 9. */
    GZIP(".gz"),
    /** One brotli stream. Levels 0 to 11. A long trace is recoded when it closes. */
    BROTLI(".br"),
    /** A run of zstd frames; the fastest. Levels 1 to 19. */
    ZSTD(".zst");

    private final String suffix;

    Codec(String suffix) {
        this.suffix = suffix;
    }

    /** What a file name ends in, with its dot; empty for {@link #NONE}. */
    public String suffix() {
        return suffix;
    }
}
