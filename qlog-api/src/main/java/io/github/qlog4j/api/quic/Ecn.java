package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Word;

/** The ECN bits of an IP header. */
public enum Ecn {
    /** Bits 00. */
    @Word("Not-ECT")
    NOT_ECT,
    /** Bits 01. */
    @Word("ECT(1)")
    ECT_1,
    /** Bits 10. */
    @Word("ECT(0)")
    ECT_0,
    /** Bits 11, congestion experienced. */
    @Word("CE")
    CE
}
