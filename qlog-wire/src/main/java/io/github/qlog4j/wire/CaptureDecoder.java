package io.github.qlog4j.wire;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.Header;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads the UDP datagrams of a capture, and gives each QUIC connection that begins in it a trace, as one of its ends
 * would have logged it. Every packet is verified, in both directions. For one thread.
 *
 * <p>No stack says what is a connection, so one begins with a client's authentic Initial packet, or with a first
 * datagram that Version Negotiation answers. The number of open connections is bounded: the longest silent one makes
 * room.
 */
public final class CaptureDecoder {
    /** The detail of a {@code packet_dropped} event whose packet came, but has no secret in the key log. */
    public static final String NO_SECRET = "no_secret_in_key_log";

    private static final int MAX_OPEN_CONNECTIONS = 50_000;

    /** How long late packets may come after a close. Connections are checked for it as often. */
    private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(10);

    private static final int MIN_FIRST_DATAGRAM_BYTES = 1200;
    private static final int MAX_UNANSWERED = 256;

    private final Qlog qlog;
    private final VantagePoint vantagePoint;
    private final DecoderParts parts;
    private final Datagram datagram = new Datagram();
    private final Batches batches = new Batches();

    /** Each with the time of its last datagram, the one that has been silent the longest first. */
    private final Map<FollowedConnection, Long> open = new LinkedHashMap<>(16, 0.75f, true);

    /** First datagrams of an unknown version. They are QUIC only if a Version Negotiation packet answers them. */
    private final Map<ConnectionId, Datagram> unanswered = new LinkedHashMap<>();

    private long checkedAt;
    private long connections;
    private long withoutSecrets;
    private long withGaps;
    private long givenUp;
    private long failedPackets;
    private long strayDatagrams;

    /**
     * What the capture held.
     *
     * @param withoutSecrets connections for which the key log lacks a secret
     * @param withGaps connections of whose sent packets the capture lacks a run
     * @param givenUp connections that could not be followed to their end; their traces say why
     * @param failedPackets that are malformed or failed authentication
     * @param strayDatagrams that belong to no connection which begins in the capture
     */
    public record Summary(
            long connections,
            long withoutSecrets,
            long withGaps,
            long givenUp,
            long failedPackets,
            long strayDatagrams) {}

    /** @param vantagePoint the client or the server */
    public CaptureDecoder(Qlog qlog, VantagePoint vantagePoint, KeyLog keyLog) {
        this.qlog = qlog;
        this.vantagePoint = vantagePoint;
        parts = new DecoderParts(keyLog);
    }

    /** Takes a UDP payload. Its time is by the agent's clock. */
    public void add(
            byte[] bytes, int from, int to, InetSocketAddress source, InetSocketAddress destination, long nanoTime) {
        closeEnded(nanoTime);
        datagram.set(bytes, from, to, false, nanoTime);
        FollowedConnection connection = connectionOf(source, destination);
        if (connection == null) {
            strayDatagrams++;
            return;
        }
        open.put(connection, nanoTime);
        int size = batches.datagramSize(datagram, connection);
        for (int at = from; at < to; at += size) {
            connection.read(datagram.set(bytes, at, Math.min(to, at + size), datagram.sent, nanoTime));
        }
    }

    /** Closes all traces. */
    public Summary finish() {
        open.forEach(this::close);
        open.clear();
        return new Summary(connections, withoutSecrets, withGaps, givenUp, failedPackets, strayDatagrams);
    }

    /** Leaves the datagram turned the way that its connection sees it. */
    private @Nullable FollowedConnection connectionOf(InetSocketAddress source, InetSocketAddress destination) {
        FollowedConnection receiver = parts.routes.find(turn(false, source, destination));
        boolean isOnPath = receiver != null && receiver.paths.has(datagram.path);
        FollowedConnection sender = isOnPath ? null : parts.routes.find(turn(true, source, destination));
        boolean sent = sender != null && (receiver == null || sender.paths.has(datagram.path));
        FollowedConnection known = sent ? sender : receiver;
        if (datagram.hasLongHeader()) {
            FollowedConnection begun = begin(known, turn(vantagePoint == VantagePoint.CLIENT, source, destination));
            if (begun != null) {
                return begun;
            }
            begun = known == null ? beginRefused(turn(vantagePoint != VantagePoint.CLIENT, source, destination)) : null;
            if (begun != null) {
                return begun;
            }
        }
        turn(sent, source, destination);
        return known;
    }

    private Datagram turn(boolean sent, InetSocketAddress source, InetSocketAddress destination) {
        datagram.sent = sent;
        datagram.path.set(sent ? source : destination, sent ? destination : source);
        return datagram;
    }

    /** Opens a connection if a client's first datagram is what this is. */
    private @Nullable FollowedConnection begin(@Nullable FollowedConnection known, Datagram first) {
        Header header = parts.header;
        if (!header.readLong(first.bytes, first.start, first.end) || !header.mayOpenConnection()) {
            return null;
        }
        // Another client may choose the same ODCID.
        if (known != null && known.paths.has(first.path) && known.model.client.ids.has(header.scid())) {
            return null;
        }
        if (header.version == null) {
            if (known == null && first.size() >= MIN_FIRST_DATAGRAM_BYTES) {
                unanswered.put(header.dcid(), first.copy());
                unanswered.keySet().removeIf(oldest -> unanswered.size() > MAX_UNANSWERED);
            }
            return null;
        }
        try {
            return Attempt.isAuthenticInitial(first, parts) ? open(first) : null;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK cannot decrypt Initial packets", e);
        }
    }

    /** Opens a connection if this is the Version Negotiation packet for a first datagram. */
    private @Nullable FollowedConnection beginRefused(Datagram answer) {
        Header header = parts.header;
        boolean refuses = header.readLong(answer.bytes, answer.start, answer.end)
                && header.type == PacketType.VERSION_NEGOTIATION;
        Datagram first = refuses ? unanswered.remove(header.scid()) : null;
        if (first == null || !first.path.equals(answer.path)) {
            return null;
        }
        strayDatagrams--;
        FollowedConnection connection = open(first);
        connection.read(first);
        return connection;
    }

    private FollowedConnection open(Datagram first) {
        if (open.size() == MAX_OPEN_CONNECTIONS) {
            FollowedConnection oldest = open.keySet().iterator().next();
            if (!oldest.hasEnded()) {
                oldest.stopSoon("more than " + MAX_OPEN_CONNECTIONS + " others had packets since its last");
            }
            close(oldest, Objects.requireNonNull(open.remove(oldest)));
        }
        connections++;
        Header header = parts.header;
        header.readLong(first.bytes, first.start, first.end);
        ConnectionId odcid = header.dcid();
        ConnectionId clientId = header.scid();
        Trace trace = Attempt.openTrace(qlog, vantagePoint, odcid.toArray(), first.time);
        NetworkPath path = first.path;
        trace.quic()
                .connectionStarted()
                .localAddress(path.local.getAddress().getAddress(), path.local.getPort())
                .remoteAddress(path.remote.getAddress().getAddress(), path.remote.getPort())
                .localConnectionId((first.sent ? clientId : odcid).toArray())
                .remoteConnectionId((first.sent ? odcid : clientId).toArray())
                .log(first.time);
        return new FollowedConnection(parts, qlog, trace, first, odcid, clientId);
    }

    private void closeEnded(long now) {
        if (now - checkedAt >= LINGER_NANOS) {
            checkedAt = now;
            open.entrySet().removeIf(entry -> {
                boolean over = entry.getKey().hasEnded() && now - entry.getValue() >= LINGER_NANOS;
                if (over) {
                    close(entry.getKey(), entry.getValue());
                }
                return over;
            });
        }
    }

    private void close(FollowedConnection connection, long lastTime) {
        givenUp += connection.isFollowing() ? 0 : 1;
        connection.close(lastTime);
        connection.trace.close();
        withoutSecrets += connection.lacksSecrets() ? 1 : 0;
        withGaps += connection.hasGaps() ? 1 : 0;
        failedPackets += connection.failedPackets();
    }
}
