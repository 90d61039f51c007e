package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Word;

/** Why a packet was dropped. */
public enum PacketDroppedTrigger {
    /** A fault in this endpoint. */
    INTERNAL_ERROR,
    /** A limit or policy refused it. */
    REJECTED,
    /** Its version or type is not supported. */
    UNSUPPORTED,
    /** It is malformed. */
    INVALID,
    /** It was received before. */
    @Word(in = {"draft-10", "draft-13"})
    DUPLICATE,
    /** It belongs to no known connection. */
    CONNECTION_UNKNOWN,
    /** It could not be decrypted. */
    DECRYPTION_FAILURE,
    /** Its keys are gone or not yet there. */
    @Word(in = {"draft-10", "draft-13"})
    KEY_UNAVAILABLE,
    /** Any other cause. */
    GENERAL
}
