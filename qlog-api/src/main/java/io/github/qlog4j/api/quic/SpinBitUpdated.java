package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:spin_bit_updated}. */
public interface SpinBitUpdated extends EventBuilder<SpinBitUpdated> {}
