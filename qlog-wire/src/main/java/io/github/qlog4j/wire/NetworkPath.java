package io.github.qlog4j.wire;

import java.net.InetSocketAddress;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Two addresses, as a key. It is comparable, so that addresses with one hash code cannot slow down a map. */
final class NetworkPath implements Comparable<NetworkPath> {
    private static final InetSocketAddress NOWHERE = new InetSocketAddress(0);

    InetSocketAddress local = NOWHERE;
    InetSocketAddress remote = NOWHERE;

    /** Never for one that is kept in a map. */
    NetworkPath set(InetSocketAddress newLocal, InetSocketAddress newRemote) {
        local = newLocal;
        remote = newRemote;
        return this;
    }

    NetworkPath copy() {
        return new NetworkPath().set(local, remote);
    }

    @SuppressWarnings("ReferenceEquality")
    boolean hasObjectsOf(NetworkPath other) {
        return remote == other.remote && local == other.local;
    }

    boolean hasHostsOf(NetworkPath other) {
        return local.getAddress().equals(other.local.getAddress())
                && remote.getAddress().equals(other.remote.getAddress());
    }

    @Override
    public int compareTo(NetworkPath other) {
        int order = compare(remote, other.remote);
        return order != 0 ? order : compare(local, other.local);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NetworkPath path
                && (hasObjectsOf(path) || (remote.equals(path.remote) && local.equals(path.local)));
    }

    @Override
    public int hashCode() {
        return 31 * remote.hashCode() + local.hashCode();
    }

    private static int compare(InetSocketAddress one, InetSocketAddress other) {
        int order = Integer.compare(one.getPort(), other.getPort());
        return order != 0
                ? order
                : Arrays.compare(
                        one.getAddress().getAddress(), other.getAddress().getAddress());
    }
}
