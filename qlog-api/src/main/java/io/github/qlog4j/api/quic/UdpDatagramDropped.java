package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.RawInfo;

/** The optional fields of {@code quic:udp_datagram_dropped}. */
public interface UdpDatagramDropped extends EventBuilder<UdpDatagramDropped>, RawInfo<UdpDatagramDropped> {}
