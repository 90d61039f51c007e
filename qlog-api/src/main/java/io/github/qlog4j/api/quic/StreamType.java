package io.github.qlog4j.api.quic;

/** Whether a stream carries data one way or both. */
public enum StreamType {
    /** One way. */
    UNIDIRECTIONAL,
    /** Both ways. */
    BIDIRECTIONAL
}
