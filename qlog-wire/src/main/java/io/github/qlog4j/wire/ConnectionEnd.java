package io.github.qlog4j.wire;

import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.quic.KeyTrigger;
import io.github.qlog4j.api.quic.KeyType;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.wire.crypto.TrafficSecret;
import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.NumberSpace;
import io.github.qlog4j.wire.packet.QuicVersion;
import io.github.qlog4j.wire.packet.SeenNumbers;
import io.github.qlog4j.wire.tls.TransportParameterReader;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the client or the server of a connection, and of the packets that it sends. It logs
 * the changes of its keys and IDs.
 */
final class ConnectionEnd {
    final boolean isClient;
    final boolean isLocal;
    final IssuedIds ids;
    final GapSearch gapSearch = new GapSearch();
    private final SeenNumbers[] numbers = new SeenNumbers[NumberSpace.COUNT];

    /** The source ID of its first Initial packet. */
    @Nullable
    ConnectionId firstId;

    int ackDelayExponent = TransportParameterReader.DEFAULT_ACK_DELAY_EXPONENT;
    long maxAckDelayMillis = TransportParameterReader.DEFAULT_MAX_ACK_DELAY_MILLIS;

    /** The key updates that the trace has. */
    private long keyUpdates;

    private @Nullable TrafficSecret early;
    private @Nullable TrafficSecret handshake;
    private @Nullable TrafficSecret application;
    private @Nullable TrafficSecret initial;
    private @Nullable ConnectionId initialFrom;
    private @Nullable QuicVersion initialVersion;

    ConnectionEnd(boolean isClient, boolean isLocal, IssuedIds ids) {
        this.isClient = isClient;
        this.isLocal = isLocal;
        this.ids = ids;
        Arrays.setAll(numbers, space -> new SeenNumbers());
    }

    Initiator initiator() {
        return isLocal ? Initiator.LOCAL : Initiator.REMOTE;
    }

    SeenNumbers numbers(PacketType type) {
        return numbers[NumberSpace.of(type)];
    }

    /** Of all spaces, since quiche numbers their packets in one row. */
    long largestNumber() {
        long largest = -1;
        for (SeenNumbers space : numbers) {
            largest = Math.max(largest, space.largest());
        }
        return largest;
    }

    /** For any type with a packet number but Initial. */
    @Nullable
    TrafficSecret secret(PacketType type) {
        return type == PacketType.ONE_RTT ? application : type == PacketType.HANDSHAKE ? handshake : early;
    }

    /**
     * Takes over the array. Only a secret for early data is replaced: after a Retry, quiche begins its handshake anew.
     */
    void addSecret(PacketType type, byte[] secret, QuicEvents quic, long time) throws GeneralSecurityException {
        TrafficSecret known = secret(type);
        if (known != null) {
            if (type != PacketType.ZERO_RTT || Arrays.equals(known.present(), secret)) {
                Arrays.fill(secret, (byte) 0);
                return;
            }
            known.wipe();
        }
        switch (type) {
            case ONE_RTT -> application = new TrafficSecret(secret);
            case HANDSHAKE -> handshake = new TrafficSecret(secret);
            default -> early = new TrafficSecret(secret);
        }
        quic.keyUpdated(keyType(type)).newKey(secret).trigger(KeyTrigger.TLS).log(time);
    }

    /** For each authentic 1-RTT packet that it sends. */
    void noteKeyPhase(ConnectionEnd other, QuicEvents quic, long time) {
        TrafficSecret secret = Objects.requireNonNull(application);
        if (secret.updates() != keyUpdates) {
            keyUpdates = secret.updates();
            boolean follows = other.keyUpdates >= keyUpdates;
            quic.keyUpdated(keyType(PacketType.ONE_RTT))
                    .newKey(secret.present())
                    .keyPhase(keyUpdates)
                    .trigger(isLocal != follows ? KeyTrigger.LOCAL_UPDATE : KeyTrigger.REMOTE_UPDATE)
                    .log(time);
        }
    }

    /** For the newest authentic packet that is sent to it. */
    void noteDestination(ConnectionId id, QuicEvents quic, long time) {
        ConnectionId before = ids.use(id);
        if (before != null) {
            quic.connectionIdUpdated(initiator())
                    .oldId(before.toArray())
                    .newId(id.toArray())
                    .log(time);
        }
    }

    TrafficSecret initialSecret(QuicVersion version, ConnectionId from) throws GeneralSecurityException {
        if (initial == null || version != initialVersion || !from.equals(initialFrom)) {
            initial = TrafficSecret.initial(version, from, isClient);
            initialVersion = version;
            initialFrom = from;
        }
        return initial;
    }

    private KeyType keyType(PacketType type) {
        return switch (type) {
            case ONE_RTT -> isClient ? KeyType.CLIENT_ONE_RTT_SECRET : KeyType.SERVER_ONE_RTT_SECRET;
            case HANDSHAKE -> isClient ? KeyType.CLIENT_HANDSHAKE_SECRET : KeyType.SERVER_HANDSHAKE_SECRET;
            default -> KeyType.CLIENT_ZERO_RTT_SECRET;
        };
    }

    /** Frees the ciphers of the handshake, which are most of a connection's memory. A late packet makes them anew. */
    void dropHandshakeKeys() throws GeneralSecurityException {
        initial = null;
        for (TrafficSecret secret : Arrays.asList(early, handshake)) {
            if (secret != null) {
                secret.dropKeys();
            }
        }
    }

    void wipe() throws GeneralSecurityException {
        ids.clear();
        for (TrafficSecret secret : Arrays.asList(application, handshake, early)) {
            if (secret != null) {
                secret.wipe();
            }
        }
        initial = null;
        early = null;
        handshake = null;
        application = null;
    }
}
