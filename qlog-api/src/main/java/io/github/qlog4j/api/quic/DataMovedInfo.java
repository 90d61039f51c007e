package io.github.qlog4j.api.quic;

/** What went along with moved stream data. */
public enum DataMovedInfo {
    /** The stream ends here. */
    FIN_SET,
    /** The stream was reset. */
    STREAM_RESET
}
