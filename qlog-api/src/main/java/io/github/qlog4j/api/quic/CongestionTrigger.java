package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Word;

/** Why the congestion controller changed state. */
public enum CongestionTrigger {
    /** Persistent congestion was declared. */
    PERSISTENT_CONGESTION,
    /** The peer reported congestion marks. */
    @Word("ECN")
    ECN
}
