package io.github.qlog4j.wire;

import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.Header;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the connection of a datagram. Neither the addresses nor the connection ID do that alone: connections may share
 * a path, and peers choose their IDs, which may be empty or equal. So it looks among the connections of the path first,
 * and then by ID, which finds one that has moved. A look-up allocates nothing. For the thread of its decoder.
 *
 * <p>The tables keep a connection reachable, so it must remove its paths and IDs when it is closed or given up.
 */
final class Routes {
    /** Bounds the work for a datagram. Older connections of a path are found by their IDs. */
    private static final int MAX_CONNECTIONS_OF_PATH = 8;

    /** A peer's ID that is shorter would claim other connections' packets by chance. */
    private static final int MIN_REMOTE_ID_BYTES = 4;

    final IdTable localIds = new IdTable();
    final IdTable remoteIds = new IdTable();
    private final Map<NetworkPath, Route> byPath = new HashMap<>();
    private final LastRoute lastSent = new LastRoute();
    private final LastRoute lastReceived = new LastRoute();

    /** The connections of a path, the oldest first. It is in use for as long as it has any. */
    private record Route(NetworkPath path, List<FollowedConnection> connections) {}

    /** Comparing addresses is dear, and the datagrams of a burst have the very same objects. */
    private final class LastRoute {
        private final NetworkPath asked = new NetworkPath();
        private @Nullable Route found;

        /** Gives the path the route's own addresses, which makes later comparisons quick too. */
        List<FollowedConnection> connectionsOf(NetworkPath path) {
            if (found == null || found.connections.isEmpty() || !asked.hasObjectsOf(path)) {
                asked.set(path.local, path.remote);
                found = byPath.get(path);
                if (found == null) {
                    return List.of();
                }
            }
            path.set(found.path.local, found.path.remote);
            return found.connections;
        }
    }

    /**
     * The connections by the IDs that their local, or their remote, ends have issued. The newest owner of an ID wins.
     */
    static final class IdTable {
        private final Map<ConnectionId, FollowedConnection> connections = new HashMap<>();
        private final int[] countByLength = new int[ConnectionId.MAX_LENGTH + 1];
        private final ConnectionId wanted = ConnectionId.forLookUps();

        void put(ConnectionId id, FollowedConnection connection) {
            if (id.length() > 0 && connections.put(id, connection) == null) {
                countByLength[id.length()]++;
            }
        }

        void remove(ConnectionId id, FollowedConnection connection) {
            if (connections.remove(id, connection)) {
                countByLength[id.length()]--;
            }
        }

        private @Nullable FollowedConnection find(Datagram datagram, int minLengthOnOtherPath) {
            int at = datagram.start + 1;
            int longest = ConnectionId.MAX_LENGTH;
            int shortest = 1;
            if (datagram.hasLongHeader()) {
                at += Header.LONG_DCID_LENGTH_AT;
                shortest = at > datagram.end ? 0 : datagram.bytes[at - 1] & 0xff;
                longest = Math.min(longest, shortest);
            }
            for (int length = Math.min(longest, datagram.end - at); length >= shortest; length--) {
                FollowedConnection found =
                        countByLength[length] == 0 ? null : connections.get(wanted.set(datagram.bytes, at, length));
                if (found != null && (length >= minLengthOnOtherPath || found.paths.has(datagram.path))) {
                    return found;
                }
            }
            return null;
        }
    }

    boolean isEmpty() {
        return byPath.isEmpty() && localIds.connections.isEmpty();
    }

    /** Hands the datagram to its connection, and returns that, or null if it has none. */
    @Nullable
    FollowedConnection deliver(Datagram datagram) {
        FollowedConnection connection = find(datagram);
        if (connection != null) {
            connection.read(datagram);
        }
        return connection;
    }

    @Nullable
    FollowedConnection find(Datagram datagram) {
        if (datagram.size() == 0) {
            return null;
        }
        List<FollowedConnection> ofPath = (datagram.sent ? lastSent : lastReceived).connectionsOf(datagram.path);
        FollowedConnection newest = null;
        for (int index = ofPath.size() - 1; index >= 0; index--) {
            FollowedConnection connection = ofPath.get(index);
            if (!connection.isAddressedBy(datagram)) {
                continue;
            }
            if (newest == null) {
                newest = connection;
            } else if (connection.canOpen(datagram)) {
                return connection;
            }
        }
        if (newest != null) {
            return newest;
        }
        FollowedConnection moved =
                datagram.sent ? remoteIds.find(datagram, MIN_REMOTE_ID_BYTES) : localIds.find(datagram, 1);
        for (int index = 0; moved == null && index < ofPath.size(); index++) {
            moved = ofPath.get(index).isResetBy(datagram) ? ofPath.get(index) : null;
        }
        return moved;
    }

    void add(NetworkPath path, FollowedConnection connection) {
        List<FollowedConnection> ofPath =
                byPath.computeIfAbsent(path, key -> new Route(key, new ArrayList<>(1))).connections;
        ofPath.add(connection);
        if (ofPath.size() > MAX_CONNECTIONS_OF_PATH) {
            ofPath.remove(0).onCrowdedOut();
        }
    }

    void remove(NetworkPath path, FollowedConnection connection) {
        Route route = byPath.get(path);
        if (route != null && route.connections.remove(connection) && route.connections.isEmpty()) {
            byPath.remove(path);
        }
    }
}
