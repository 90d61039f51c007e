package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:parameters_restored}. */
public interface ParametersRestored extends EventBuilder<ParametersRestored>, TransportParameters<ParametersRestored> {}
