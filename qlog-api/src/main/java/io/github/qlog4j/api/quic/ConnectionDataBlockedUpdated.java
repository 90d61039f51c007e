package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:connection_data_blocked_updated}. */
public interface ConnectionDataBlockedUpdated
        extends EventBuilder<ConnectionDataBlockedUpdated>, DataBlocked<ConnectionDataBlockedUpdated> {}
