package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:marked_for_retransmit}. */
public interface MarkedForRetransmit extends EventBuilder<MarkedForRetransmit>, QuicFrames<MarkedForRetransmit> {}
