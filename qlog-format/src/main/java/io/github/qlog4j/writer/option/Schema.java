package io.github.qlog4j.writer.option;

/** The drafts that the output follows. */
public enum Schema {
    /** qlog 0.3: main schema 05, QUIC events 04 and HTTP/3 events 04. */
    V0_3,
    /** Main schema 11, QUIC events 10 and HTTP/3 events 10. */
    DRAFT_10,
    /** Main schema 14, QUIC events 13 and HTTP/3 events 13. */
    DRAFT_13
}
