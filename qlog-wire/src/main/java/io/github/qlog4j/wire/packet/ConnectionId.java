package io.github.qlog4j.wire.packet;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A connection ID as a key. It is comparable, so that IDs with one hash code cannot slow down a map. */
public final class ConnectionId implements Comparable<ConnectionId> {
    public static final int MAX_LENGTH = 20;

    private final byte[] bytes;
    private int length;

    private ConnectionId(byte[] bytes) {
        this.bytes = bytes;
        length = bytes.length;
    }

    public static ConnectionId of(byte[] array, int at, int length) {
        return new ConnectionId(Arrays.copyOfRange(array, at, at + length));
    }

    /** One that can be {@linkplain #set set} for each look-up, and so must never be kept in a map. */
    public static ConnectionId forLookUps() {
        return new ConnectionId(new byte[MAX_LENGTH]);
    }

    public ConnectionId set(byte[] array, int at, int newLength) {
        System.arraycopy(array, at, bytes, 0, newLength);
        length = newLength;
        return this;
    }

    public int length() {
        return length;
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, length);
    }

    public boolean is(byte[] array, int at, int otherLength) {
        return Arrays.equals(bytes, 0, length, array, at, at + otherLength);
    }

    @Override
    public int compareTo(ConnectionId other) {
        return Arrays.compare(bytes, 0, length, other.bytes, 0, other.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ConnectionId id && is(id.bytes, 0, id.length);
    }

    @Override
    public int hashCode() {
        int hash = length;
        for (int i = 0; i < length; i++) {
            hash = 31 * hash + bytes[i];
        }
        return hash;
    }
}
