package io.github.qlog4j.wire;

import java.util.ArrayList;
import java.util.List;

/** The paths on which a connection's authentic packets went, and the one of them that its client has settled on. */
final class ConnectionPaths {
    private static final int MAX_PATHS = 8;

    private final List<NetworkPath> known = new ArrayList<>(1);
    private final Routes routes;
    private final FollowedConnection connection;
    private NetworkPath active;

    ConnectionPaths(Routes routes, FollowedConnection connection, NetworkPath first) {
        this.routes = routes;
        this.connection = connection;
        active = first.copy();
    }

    NetworkPath active() {
        return active;
    }

    boolean has(NetworkPath path) {
        return (!known.isEmpty() && active.hasObjectsOf(path)) || known.contains(path);
    }

    /** Says whether it is new. */
    boolean add(NetworkPath path) {
        if (has(path)) {
            return false;
        }
        if (known.size() == MAX_PATHS) {
            routes.remove(known.remove(known.get(0).equals(active) ? 1 : 0), connection);
        }
        NetworkPath copy = path.copy();
        known.add(copy);
        routes.add(copy, connection);
        return true;
    }

    void moveTo(NetworkPath path) {
        active = path.copy();
    }

    void clear() {
        while (!known.isEmpty()) {
            routes.remove(known.remove(known.size() - 1), connection);
        }
    }
}
