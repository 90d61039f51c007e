package io.github.qlog4j.api.qpack;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code qpack:stream_state_updated}. */
public interface QpackStreamStateUpdated extends EventBuilder<QpackStreamStateUpdated> {}
