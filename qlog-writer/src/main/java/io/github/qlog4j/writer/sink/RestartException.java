package io.github.qlog4j.writer.sink;

import java.io.IOException;

/** Says that the earlier pieces of a trace are gone or cannot be continued, so that it must begin again. */
public final class RestartException extends IOException {
    private static final long serialVersionUID = 1;

    /** Creates the exception, with a message that says what happened to the earlier pieces. */
    public RestartException(String message) {
        super(message);
    }
}
