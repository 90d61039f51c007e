package io.github.qlog4j.writer.option;

/** Which traces are written. */
public enum Mode {
    /** Every one. */
    ALL,
    /** The flight recorder: only one that closes with an error, logs an error or is asked to be kept. */
    ON_ERROR,
    /**
     * Every one, but as binary segments in the directory, which the {@code qlog} command turns into qlog. Only a trace
     * that is asked to be kept also gets a file, and reaches further sinks. Without a directory it is as {@link #ALL}.
     */
    ON_DEMAND
}
