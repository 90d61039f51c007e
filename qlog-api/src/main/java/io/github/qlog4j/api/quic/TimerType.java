package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Word;

/** What a timer is for. */
public enum TimerType {
    /** Loss detection by time threshold. */
    ACK,
    /** The probe timeout. */
    PTO,
    /** The combined loss detection timer. */
    @Word(in = "draft-13")
    LOSS_TIMEOUT,
    /** Path validation. */
    @Word(in = "draft-13")
    PATH_VALIDATION,
    /** The limit on the handshake. */
    @Word(in = "draft-13")
    HANDSHAKE_TIMEOUT,
    /** The idle timeout. */
    @Word(in = "draft-13")
    IDLE_TIMEOUT
}
