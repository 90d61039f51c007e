package io.github.qlog4j.api.quic;

/** The state of ECN validation on a path. */
public enum EcnState {
    /** Marked packets are being sent as a test. */
    TESTING,
    /** The test has ended without a result yet. */
    UNKNOWN,
    /** The path does not carry ECN. */
    FAILED,
    /** The path carries ECN. */
    CAPABLE
}
