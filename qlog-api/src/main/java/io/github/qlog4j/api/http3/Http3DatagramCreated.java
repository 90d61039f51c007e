package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code http3:datagram_created}. */
public interface Http3DatagramCreated extends EventBuilder<Http3DatagramCreated>, Http3Datagram<Http3DatagramCreated> {}
