package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code http3:parameters_restored}. */
public interface Http3ParametersRestored
        extends EventBuilder<Http3ParametersRestored>, Http3Parameters<Http3ParametersRestored> {}
