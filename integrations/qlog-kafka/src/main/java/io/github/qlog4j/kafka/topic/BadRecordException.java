package io.github.qlog4j.kafka.topic;

/** A record, or the piece in it, is not what an agent sends. */
public final class BadRecordException extends Exception {
    private static final long serialVersionUID = 1;

    public BadRecordException(String message) {
        super(message, null, false, false);
    }
}
