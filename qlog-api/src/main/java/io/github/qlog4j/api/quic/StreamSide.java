package io.github.qlog4j.api.quic;

/** One direction of a stream. */
public enum StreamSide {
    /** The part that this endpoint writes. */
    SENDING,
    /** The part that this endpoint reads. */
    RECEIVING
}
