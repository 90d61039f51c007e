package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code http3:datagram_parsed}. */
public interface Http3DatagramParsed extends EventBuilder<Http3DatagramParsed>, Http3Datagram<Http3DatagramParsed> {}
