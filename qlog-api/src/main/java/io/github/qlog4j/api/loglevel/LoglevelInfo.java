package io.github.qlog4j.api.loglevel;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code loglevel:info}. */
public interface LoglevelInfo extends EventBuilder<LoglevelInfo> {}
