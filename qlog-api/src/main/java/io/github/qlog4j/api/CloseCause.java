package io.github.qlog4j.api;

/** Why a connection closed, in few enough kinds to count by. Later releases may add some. */
public enum CloseCause {
    /** Either end closed it with no error: no code, the code 0, or HTTP/3's {@code H3_NO_ERROR}. */
    NO_ERROR,
    /** It was idle too long. */
    IDLE_TIMEOUT,
    /** A TLS alert ended the handshake. */
    TLS_ERROR,
    /** Any other error code of the transport. */
    TRANSPORT_ERROR,
    /** An error code of the application or of HTTP/3. */
    APPLICATION_ERROR,
    /** A failure with no such code, as when the handshake times out or a Stateless Reset comes. */
    OTHER_ERROR
}
