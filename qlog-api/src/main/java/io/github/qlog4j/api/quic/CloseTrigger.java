package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Word;

/** Why a connection closed. */
public enum CloseTrigger {
    /** It was idle too long. */
    IDLE_TIMEOUT,
    /** The application closed it. */
    APPLICATION,
    /** An error closed it. */
    ERROR,
    /** The endpoints share no version. */
    VERSION_MISMATCH,
    /** A Stateless Reset arrived. */
    STATELESS_RESET,
    /** It was given up, such as the loser of a race. */
    @Word(in = {"draft-10", "draft-13"})
    ABORTED,
    /** The cause is not known. */
    @Word(in = {"draft-10", "draft-13"})
    UNSPECIFIED,
    /** It ended in order. */
    @Word(in = "0.3")
    CLEAN,
    /** The handshake took too long. */
    @Word(in = "0.3")
    HANDSHAKE_TIMEOUT
}
