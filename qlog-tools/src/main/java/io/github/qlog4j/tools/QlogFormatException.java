package io.github.qlog4j.tools;

import java.io.IOException;

/** The input is empty, is no qlog, or is beyond a limit of the reader. The message names the input and the cause. */
public final class QlogFormatException extends IOException {
    private static final long serialVersionUID = 1;

    QlogFormatException(String message) {
        super(message);
    }
}
