package io.github.qlog4j.tools.input;

import java.io.IOException;

/** The text at the cursor is no JSON value. The cursor has not moved. */
final class Damage extends IOException {
    private static final long serialVersionUID = 1;

    Damage(String reason) {
        super(reason);
    }
}
