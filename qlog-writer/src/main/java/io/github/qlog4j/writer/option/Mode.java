package io.github.qlog4j.writer.option;

/** Which traces are written. */
public enum Mode {
    /** Every one. */
    ALL,
    /** The flight recorder: only one that closes with an error, logs an error or is asked to be kept. */
    ON_ERROR
}
