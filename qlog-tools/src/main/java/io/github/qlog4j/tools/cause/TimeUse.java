package io.github.qlog4j.tools.cause;

import java.util.List;
import java.util.Locale;

/** What a stretch of a connection's time went to. The first five can be why it was slow. */
public enum TimeUse {
    HANDSHAKE,
    APPLICATION,
    FLOW_CONTROL,
    CONGESTION_WINDOW,
    LOSS,
    /** Data was on its way, and nothing held it back. */
    TRANSFER,
    /** The trace cannot tell. */
    UNKNOWN,
    /** No request was open. */
    IDLE;

    public static final List<TimeUse> CAUSES = List.of(HANDSHAKE, APPLICATION, FLOW_CONTROL, CONGESTION_WINDOW, LOSS);

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
