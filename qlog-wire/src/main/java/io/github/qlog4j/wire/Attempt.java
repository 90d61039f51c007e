package io.github.qlog4j.wire;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.wire.crypto.CipherSuite;
import io.github.qlog4j.wire.crypto.TrafficSecret;
import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.Header;
import io.github.qlog4j.wire.packet.QuicVersion;
import java.security.GeneralSecurityException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The datagrams with which a client asked for a connection, before that connection had a trace. */
public final class Attempt {
    /** The client's first datagram, and those that followed it in either direction. */
    final List<Datagram> datagrams;

    private final @Nullable ConnectionId odcid;

    Attempt(@Nullable ConnectionId odcid, List<Datagram> datagrams) {
        this.odcid = odcid;
        this.datagrams = datagrams;
    }

    /** Null after a Retry that is not remembered. */
    public byte @Nullable [] odcid() {
        return odcid == null ? null : odcid.toArray();
    }

    /** Opens the trace for a connection that is to be followed. */
    public Trace openTrace(Qlog qlog, VantagePoint vantagePoint) {
        return openTrace(qlog, vantagePoint, odcid(), nanoTime());
    }

    /** When its first datagram passed. */
    public long nanoTime() {
        return datagrams.get(0).time;
    }

    static Trace openTrace(Qlog qlog, VantagePoint vantagePoint, byte @Nullable [] odcid, long nanoTime) {
        return qlog.newTrace(vantagePoint)
                .odcid(odcid)
                .description(FollowedConnection.ORIGIN)
                .startedAt(nanoTime)
                .open();
    }

    /** Whether the datagram is an Initial packet that its own connection ID gives the keys to. */
    static boolean isAuthenticInitial(Datagram datagram, DecoderParts parts) throws GeneralSecurityException {
        Header header = parts.header;
        QuicVersion version = header.readLong(datagram.bytes, datagram.start, datagram.end) ? header.version : null;
        return version != null
                && header.type == PacketType.INITIAL
                && TrafficSecret.initial(version, header.dcid(), true)
                        .open(parts.opener, version, CipherSuite.AES_128_GCM_SHA256, -1, false);
    }

    /** Starts a connection, and has it read these datagrams. */
    FollowedConnection follow(Qlog qlog, Trace trace, DecoderParts parts) {
        Datagram first = datagrams.get(0);
        Header header = parts.header;
        header.readLong(first.bytes, first.start, first.end);
        FollowedConnection connection = new FollowedConnection(parts, qlog, trace, first, header.dcid(), header.scid());
        datagrams.forEach(connection::read);
        return connection;
    }
}
