package io.github.qlog4j.wire;

import io.github.qlog4j.api.quic.MigrationState;
import io.github.qlog4j.api.quic.QuicEvents;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

    /** For an authentic packet on another path than the active one. It logs a change if it is given the events. */
    void noteOther(NetworkPath path, boolean settles, @Nullable QuicEvents quic, long time) {
        boolean isNew = add(path);
        if (settles) {
            active = path.copy();
        }
        if (quic != null && (settles || isNew)) {
            quic.migrationStateUpdated(settles ? MigrationState.MIGRATION_STARTED : MigrationState.PROBING_STARTED)
                    .localAddress(path.local.getAddress().getAddress(), path.local.getPort())
                    .remoteAddress(path.remote.getAddress().getAddress(), path.remote.getPort())
                    .log(time);
        }
    }

    void clear() {
        while (!known.isEmpty()) {
            routes.remove(known.remove(known.size() - 1), connection);
        }
    }
}
