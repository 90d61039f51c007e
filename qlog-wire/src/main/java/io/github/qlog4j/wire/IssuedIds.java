package io.github.qlog4j.wire;

import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The connection IDs by which one end can be reached, with their reset tokens. */
final class IssuedIds {
    /** For an ID that no frame can retire, such as the one that a client makes up for the server. */
    static final long NO_SEQUENCE_NUMBER = -1;

    /** An end may issue any number, but few are in use at a time. */
    private static final int MAX_IDS = 64;

    private static final int MIN_RESET_BYTES = 21;

    private final List<Entry> entries = new ArrayList<>();
    private final Routes.IdTable routes;
    private final FollowedConnection connection;

    /** The ID of the last authentic packet. */
    private @Nullable ConnectionId inUse;

    private static final class Entry {
        final ConnectionId id;
        long sequenceNumber = NO_SEQUENCE_NUMBER;
        byte @Nullable [] resetToken;
        boolean retired;

        Entry(ConnectionId id) {
            this.id = id;
        }
    }

    IssuedIds(Routes.IdTable routes, FollowedConnection connection) {
        this.routes = routes;
        this.connection = connection;
    }

    void add(ConnectionId id, long sequenceNumber, byte @Nullable [] resetToken) {
        Entry entry = entries.stream()
                .filter(known -> known.id.equals(id))
                .findFirst()
                .orElse(null);
        if (entry == null) {
            makeRoom();
            entry = new Entry(id);
            entries.add(entry);
            routes.put(id, connection);
        }
        entry.sequenceNumber = Math.max(entry.sequenceNumber, sequenceNumber);
        entry.resetToken = resetToken == null ? entry.resetToken : resetToken;
    }

    /** Packets that are on their way may still have the ID, so it stays until its room is needed. */
    void retire(long sequenceNumber) {
        entries.forEach(entry -> entry.retired |= entry.sequenceNumber == sequenceNumber);
    }

    /** The ID to which the packet that begins here is sent, or null if it is none of these. */
    @Nullable
    ConnectionId find(byte[] bytes, int from, int to) {
        int at = from + 1;
        int length = -1;
        if (Header.isLong(bytes[from])) {
            at = from + Header.LONG_DCID_LENGTH_AT + 1;
            length = at > to ? Integer.MAX_VALUE : bytes[at - 1] & 0xff;
        }
        if (inUse != null && fits(inUse, bytes, at, to, length)) {
            return inUse;
        }
        for (int index = entries.size() - 1; index >= 0; index--) {
            ConnectionId id = entries.get(index).id;
            if (fits(id, bytes, at, to, length)) {
                return id;
            }
        }
        return null;
    }

    /** Notes the ID of an authentic packet, as {@link #find} gave it, and returns the one before if it differs. */
    @SuppressWarnings("ReferenceEquality") // Each ID is one object.
    @Nullable
    ConnectionId use(ConnectionId id) {
        ConnectionId before = inUse;
        if (before == id) {
            return null;
        }
        inUse = id;
        return before;
    }

    /** Whether the datagram ends in a token of this end, which makes it a Stateless Reset. */
    boolean endsInResetToken(byte[] bytes, int from, int to) {
        if (to - from < MIN_RESET_BYTES) {
            return false;
        }
        for (int index = 0; index < entries.size(); index++) {
            Entry entry = entries.get(index);
            if (entry.resetToken != null && !entry.retired && isSame(entry.resetToken, bytes, to - Header.TAG_BYTES)) {
                return true;
            }
        }
        return false;
    }

    boolean has(ConnectionId id) {
        return entries.stream().anyMatch(entry -> entry.id.equals(id));
    }

    boolean hasEmptyId() {
        return entries.stream().anyMatch(entry -> entry.id.length() == 0);
    }

    void clear() {
        while (!entries.isEmpty()) {
            remove(entries.size() - 1);
        }
    }

    /** In constant time, since a token is a secret. */
    private static boolean isSame(byte[] token, byte[] bytes, int at) {
        int difference = 0;
        for (int i = 0; i < token.length; i++) {
            difference |= token[i] ^ bytes[at + i];
        }
        return difference == 0;
    }

    /** @param length as a long header gives it, or -1 */
    private static boolean fits(ConnectionId id, byte[] bytes, int at, int to, int length) {
        return (length < 0 || length == id.length()) && id.length() <= to - at && id.is(bytes, at, id.length());
    }

    private void makeRoom() {
        if (entries.size() == MAX_IDS) {
            int oldestUnused = entries.get(0).id.equals(inUse) ? 1 : 0;
            remove(IntStream.range(0, MAX_IDS)
                    .filter(index -> entries.get(index).retired)
                    .findFirst()
                    .orElse(oldestUnused));
        }
    }

    private void remove(int index) {
        Entry entry = entries.remove(index);
        routes.remove(entry.id, connection);
        if (entry.resetToken != null) {
            Arrays.fill(entry.resetToken, (byte) 0);
        }
    }
}
