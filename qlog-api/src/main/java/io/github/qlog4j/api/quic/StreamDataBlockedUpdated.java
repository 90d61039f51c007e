package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:stream_data_blocked_updated}. */
public interface StreamDataBlockedUpdated
        extends EventBuilder<StreamDataBlockedUpdated>, DataBlocked<StreamDataBlockedUpdated> {}
