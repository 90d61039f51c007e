package io.github.qlog4j.tools.input;

/** Hears of what could not be read. */
@FunctionalInterface
public interface Problems {
    /** For a look ahead, whose problems the reading itself will meet again. */
    Problems IGNORED = (line, offset, message) -> {};

    void report(long line, long offset, String message);
}
