package io.github.qlog4j.bench.script;

import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.bench.script.Occurrence.Other;

/** The first and last event of a healthy connection. */
public final class Bookends {
    private static final byte[] SERVER = {(byte) 192, 0, 2, 1};
    private static final byte[] CLIENT = {(byte) 198, 51, 100, 7};

    public static final Occurrence STARTED = new Other(
            "connectivity:connection_started",
            "{\"ip_version\":\"v4\",\"src_ip\":\"192.0.2.1\",\"src_port\":443,\"dst_ip\":\"198.51.100.7\",\"dst_port\":50123}",
            trace -> trace.quic().connectionStarted().localAddress(SERVER, 443).remoteAddress(CLIENT, 50_123));

    public static final Occurrence CLOSED = new Other(
            "connectivity:connection_closed",
            "{\"owner\":\"remote\",\"connection_code\":\"no_error\"}",
            trace -> trace.quic().connectionClosed().initiator(Initiator.REMOTE).connectionError(0));

    private Bookends() {}
}
