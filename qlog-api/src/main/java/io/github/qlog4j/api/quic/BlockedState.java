package io.github.qlog4j.api.quic;

/** Whether data can be sent. */
public enum BlockedState {
    /** It cannot. */
    BLOCKED,
    /** It can. */
    UNBLOCKED
}
