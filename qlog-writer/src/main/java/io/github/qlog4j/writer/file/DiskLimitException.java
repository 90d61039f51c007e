package io.github.qlog4j.writer.file;

import java.io.IOException;

/** A write that the writer itself refused, to keep a limit. */
public final class DiskLimitException extends IOException {
    private static final long serialVersionUID = 1;

    DiskLimitException(String message) {
        super(message);
    }
}
