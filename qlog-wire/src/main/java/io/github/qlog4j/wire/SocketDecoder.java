package io.github.qlog4j.wire;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.Header;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the datagrams of one UDP socket, on which a stack in this process runs QUIC. The stack decides what is a
 * connection: it asks for the {@link Attempt} when it makes one, and has it followed if it is logged. Other datagrams
 * are not decrypted. Arrays are left as they are, and not kept. For one thread.
 */
public final class SocketDecoder {
    private static final int MAX_DATAGRAMS_OF_CONNECT = 16;

    private final DecoderParts parts = new DecoderParts(null);
    private final Refusals refusals = new Refusals();
    private final Datagram datagram = new Datagram();

    /** The datagram that the stack is reading, if it may open a connection. */
    private @Nullable Datagram request;

    /** What the stack has sent since it began to connect. */
    private @Nullable List<Datagram> connecting;

    public SocketDecoder() {}

    /** Whether a datagram that begins with this byte could matter, which spares a copy of most that do not. */
    public boolean needs(byte firstByte) {
        return Header.isLong(firstByte) || !parts.routes.isEmpty();
    }

    /** To be called before the stack reads the datagram, and {@link #endOfRead} afterwards. */
    public void received(byte[] bytes, int length, InetSocketAddress local, InetSocketAddress remote, long nanoTime) {
        datagram.set(bytes, 0, length, false, nanoTime).path.set(local, remote);
        request = readLongHeader() && parts.header.mayOpenConnection() ? datagram.copy() : null;
        parts.routes.deliver(datagram);
    }

    public void endOfRead() {
        request = null;
    }

    public void sent(byte[] bytes, int length, InetSocketAddress local, InetSocketAddress remote, long nanoTime) {
        datagram.set(bytes, 0, length, true, nanoTime).path.set(local, remote);
        if (!readLongHeader() || !(noteConnect() || noteRefusal())) {
            parts.routes.deliver(datagram);
        }
    }

    /** For a server: the attempt of the datagram that is being read, or null if that can open no connection. */
    public @Nullable Attempt takeAttempt() {
        if (request == null) {
            return null;
        }
        Header header = parts.header;
        header.readLong(request.bytes, request.start, request.end);
        return refusals.take(request, header.dcid(), header.tokenLength > 0);
    }

    /** For a client, just before the call that connects. */
    public void beginConnect() {
        connecting = new ArrayList<>();
    }

    /** What has been sent since {@link #beginConnect}, or null if nothing was. */
    public @Nullable Attempt endConnect() {
        List<Datagram> datagrams = connecting;
        connecting = null;
        return datagrams == null || datagrams.isEmpty()
                ? null
                : new Attempt(destinationOf(datagrams.get(0)), datagrams);
    }

    /**
     * Whether the attempt's last datagram is no Initial packet that a client could have made. It costs a decryption.
     */
    public boolean isForged(Attempt attempt) {
        try {
            Datagram last = attempt.datagrams.get(attempt.datagrams.size() - 1);
            // Of a version that the stack knows and we do not, nothing can be said.
            return !Attempt.isAuthenticInitial(last, parts) && parts.header.version != null;
        } catch (GeneralSecurityException e) {
            // Following it fails too, and says why.
            return false;
        }
    }

    /** Logs the attempt's datagrams, and from now on those of its connection, until that is closed. */
    public FollowedConnection follow(Attempt attempt, Qlog qlog, Trace trace) {
        return attempt.follow(qlog, trace, parts);
    }

    /** Says whether it has one, with both connection IDs. */
    private boolean readLongHeader() {
        if (!datagram.hasLongHeader()) {
            return false;
        }
        parts.header.readLong(datagram.bytes, datagram.start, datagram.end);
        return parts.header.hasIds;
    }

    private boolean noteConnect() {
        if (connecting == null || connecting.size() == MAX_DATAGRAMS_OF_CONNECT) {
            return false;
        }
        ConnectionId destination = parts.header.dcid();
        boolean belongs = connecting.isEmpty()
                ? parts.header.mayOpenConnection()
                : destination.equals(destinationOf(connecting.get(0)));
        return belongs && connecting.add(datagram.copy());
    }

    /** An answer that the stack gives without a connection, while it reads the request. */
    private boolean noteRefusal() {
        PacketType type = parts.header.type;
        if (request == null || (type != PacketType.RETRY && type != PacketType.VERSION_NEGOTIATION)) {
            return false;
        }
        ConnectionId retryId = type == PacketType.RETRY ? parts.header.scid() : null;
        refusals.add(destinationOf(request), retryId, request, datagram.copy());
        return parts.routes.find(request) == null;
    }

    private ConnectionId destinationOf(Datagram kept) {
        parts.header.readLong(kept.bytes, kept.start, kept.end);
        return parts.header.dcid();
    }
}
