package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:datagram_data_moved}. */
public interface DatagramDataMoved extends EventBuilder<DatagramDataMoved>, DataMoved<DatagramDataMoved> {}
