package io.github.qlog4j.tools;

/** A part of the input that could not be read as it stands. Immutable. */
public final class QlogWarning {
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

    /** {@return the line where the part starts, counted from 1} */
    public long line() {
        return line;
    }

    /** {@return where the part starts, in bytes of the content as uncompressed UTF-8 JSON} */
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
        return source + ": line " + line + " (byte " + offset + "): " + message;
    }
}
