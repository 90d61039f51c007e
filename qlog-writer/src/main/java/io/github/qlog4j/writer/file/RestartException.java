package io.github.qlog4j.writer.file;

import java.io.IOException;

/** Says that the earlier pieces of a trace are gone or cannot be continued, so that it must begin again. */
public final class RestartException extends IOException {
    private static final long serialVersionUID = 1;

    RestartException(String message) {
        super(message);
    }
}
