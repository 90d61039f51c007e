package io.github.qlog4j.wire;

import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.Header;

/**
 * Finds the datagrams in a batch. With GSO or GRO, a capture on the endpoint's own host shows several as one: all of
 * one size, but for a shorter last. Nothing marks that size, so it is the one at which the first packet is authentic.
 */
final class Batches {
    /** Where an ID is too short to look for, only the sizes of full datagrams are tried. */
    private static final int MIN_TELLING_ID_BYTES = 4;

    private static final int MIN_FULL_BYTES = 1200;
    private static final int MAX_FULL_BYTES = 1500;
    private static final int MIN_PACKET_BYTES = 21;

    private final Header header = new Header();
    private final Datagram trial = new Datagram();
    private int lastSize;

    /** The size of its first datagram, which is all of it unless it is a batch. */
    int datagramSize(Datagram batch, FollowedConnection connection) {
        int shortAt = batch.start;
        while (shortAt < batch.end && Header.isLong(batch.bytes[shortAt])) {
            shortAt = header.readLong(batch.bytes, shortAt, batch.end) ? header.end : batch.end;
        }
        ConnectionId id = shortAt == batch.end
                ? null
                : connection.model.receiverOf(batch).ids.find(batch.bytes, shortAt, batch.end);
        if (id == null) {
            return batch.size();
        }
        if (isBoundary(batch, shortAt, lastSize, id, connection)) {
            return lastSize;
        }
        boolean telling = id.length() >= MIN_TELLING_ID_BYTES;
        if (!telling
                && (batch.size() <= MIN_FULL_BYTES
                        || connection.canOpen(trial.set(batch.bytes, shortAt, batch.end, batch.sent, batch.time)))) {
            return batch.size();
        }
        int largest = telling ? batch.size() : MAX_FULL_BYTES;
        for (int size = telling ? MIN_PACKET_BYTES : MIN_FULL_BYTES; size <= largest; size++) {
            if (isBoundary(batch, shortAt, size, id, connection)) {
                lastSize = size;
                return size;
            }
        }
        return batch.size();
    }

    private boolean isBoundary(Datagram batch, int shortAt, int size, ConnectionId id, FollowedConnection connection) {
        int next = batch.start + size;
        return next - shortAt >= MIN_PACKET_BYTES
                && batch.end - next >= MIN_PACKET_BYTES
                && !Header.isLong(batch.bytes[next])
                && id.is(batch.bytes, next + 1, id.length())
                // Without a secret, a repeated ID is the only sign.
                && (connection.model.senderOf(batch).secret(PacketType.ONE_RTT) == null
                        ? id.length() >= MIN_TELLING_ID_BYTES
                        : connection.canOpen(trial.set(batch.bytes, shortAt, next, batch.sent, batch.time)));
    }
}
