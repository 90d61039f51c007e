package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:udp_datagrams_received}. */
public interface UdpDatagramsReceived extends EventBuilder<UdpDatagramsReceived>, UdpDatagrams<UdpDatagramsReceived> {}
