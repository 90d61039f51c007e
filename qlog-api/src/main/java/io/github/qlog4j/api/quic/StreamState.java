package io.github.qlog4j.api.quic;

/** The state of a stream or of one side of it, after RFC 9000, section 3. */
public enum StreamState {
    /** Not yet in use. */
    IDLE,
    /** In use. */
    OPEN,
    /** Finished in both directions. */
    CLOSED,
    /** This endpoint has finished sending. */
    HALF_CLOSED_LOCAL,
    /** The peer has finished sending. */
    HALF_CLOSED_REMOTE,
    /** Sending side: able to take data. */
    READY,
    /** Sending side: sending data. */
    SEND,
    /** Sending side: the FIN is sent. */
    DATA_SENT,
    /** Sending side: RESET_STREAM is sent. */
    RESET_SENT,
    /** The reset has arrived or is acknowledged. */
    RESET_RECEIVED,
    /** Receiving side: taking data. */
    RECEIVE,
    /** Receiving side: the FIN has arrived. */
    SIZE_KNOWN,
    /** Receiving side: the application has read everything. */
    DATA_READ,
    /** Receiving side: the application knows of the reset. */
    RESET_READ,
    /** All data has arrived or is acknowledged. */
    DATA_RECEIVED,
    /** Its memory is freed. */
    DESTROYED
}
