package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:datagram_data_blocked_updated}. */
public interface DatagramDataBlockedUpdated
        extends EventBuilder<DatagramDataBlockedUpdated>, DataBlocked<DatagramDataBlockedUpdated> {}
