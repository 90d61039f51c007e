package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code http:capsule_parsed}. */
public interface Http3CapsuleParsed extends EventBuilder<Http3CapsuleParsed>, Capsule<Http3CapsuleParsed> {}
