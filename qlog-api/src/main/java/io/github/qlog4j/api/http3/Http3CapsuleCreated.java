package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code http:capsule_created}. */
public interface Http3CapsuleCreated extends EventBuilder<Http3CapsuleCreated>, Capsule<Http3CapsuleCreated> {}
