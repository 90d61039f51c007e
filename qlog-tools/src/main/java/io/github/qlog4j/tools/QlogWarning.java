package io.github.qlog4j.tools;

/** A part of the input that could not be read as it stands. Immutable. */
public final class QlogWarning {
    static final long NO_LINE = 0;

    private final String source;
    private final long line;
    private final long offset;
    private final String message;

    QlogWarning(String source, long line, long offset, String message) {
        this.source = source;
        this.line = line;
        this.offset = offset;
        this.message = message;
    }

    /** {@return the line where the part starts, counted from 1, or 0 in a segment} */
    public long line() {
        return line;
    }

    /** {@return where the part starts, in bytes of the content as uncompressed UTF-8 JSON, or of a segment's file} */
    public long offset() {
        return offset;
    }

    /** {@return what is wrong, and what the reader did about it} */
    public String message() {
        return message;
    }

    /** {@return the name of the input, the place and the message} */
    @Override
    public String toString() {
        return source + (line == NO_LINE ? ": byte " + offset : ": line " + line + " (byte " + offset + ")") + ": "
                + message;
    }
}
