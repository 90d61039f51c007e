package io.github.qlog4j.writer.option;

/** How a file holds its events. */
public enum Format {
    /** A JSON text sequence (RFC 7464) with a record for each event. */
    JSON_SEQ(".sqlog"),
    /** One JSON document, which is still written piece by piece. */
    JSON(".qlog");

    private final String extension;

    Format(String extension) {
        this.extension = extension;
    }

    /** The extension of an uncompressed file, with its dot. */
    public String extension() {
        return extension;
    }
}
