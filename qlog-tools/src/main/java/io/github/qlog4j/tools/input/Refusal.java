package io.github.qlog4j.tools.input;

import java.io.IOException;

/** Reading cannot go on: the input is no qlog, or is beyond one of the {@link Limits}. */
public final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
        super(reason);
    }
}
