package io.github.qlog4j.wire;

import io.github.qlog4j.api.quic.PacketDroppedTrigger;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.wire.crypto.CipherSuite;
import io.github.qlog4j.wire.crypto.TrafficSecret;
import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.Header;
import io.github.qlog4j.wire.packet.NumberSpace;
import io.github.qlog4j.wire.packet.QuicVersion;
import io.github.qlog4j.wire.packet.SeenNumbers;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Splits one connection's datagrams into packets, decrypts and logs them, and passes them to the
 * {@link ConnectionModel}. For the thread of its decoder, whose connections share the header and buffers in
 * {@link DecoderParts}.
 *
 * <p>A packet that fails authentication, or is a duplicate, must not reach the model. Only the 1-RTT packets that a
 * live socket itself sends may skip the proof. One that comes before its secret waits as a copy, within a bound on
 * bytes.
 */
final class PacketReader {
    /** Enough for a first flight that comes before its secrets. */
    private static final int MAX_WAITING_BYTES = 24 << 10;

    /** After so many sent packets in a row that its keys do not fit, a socket's connection is given up. */
    private static final int MAX_MISFITS = 32;

    /** A stack may skip a number or two, to catch a peer that acknowledges blindly. */
    private static final int MAX_USUAL_STEP = 3;

    private final FollowedConnection connection;
    private final ConnectionModel model;
    private final DecoderParts parts;
    private final Header header;
    private final PacketEvents events;
    private final List<Datagram> waiting = new ArrayList<>();
    private int waitingBytes;
    private int misfits;

    /** Whether another connection has had our addresses and ID, so that sent packets need proof too. */
    private boolean hasLookAlike;

    PacketReader(FollowedConnection connection, ConnectionModel model, DecoderParts parts, QuicEvents quic) {
        this.connection = connection;
        this.model = model;
        this.parts = parts;
        header = parts.header;
        events = new PacketEvents(quic, parts, connection.isSchema03);
    }

    void read(Datagram datagram) throws GeneralSecurityException {
        model.recovery.advanceTo(datagram.time, !datagram.sent);
        for (int at = datagram.start; at < datagram.end && connection.isFollowing(); ) {
            at = readPacket(datagram, at, true);
            if (isPadding(datagram, at)) {
                break;
            }
        }
        if (!waiting.isEmpty()) {
            readWaiting(!model.awaitsSecrets());
        }
    }

    /** @param finalTry whether those that still have no secret are given up */
    void readWaiting(boolean finalTry) throws GeneralSecurityException {
        List<Datagram> packets = List.copyOf(waiting);
        forgetWaiting();
        for (Datagram packet : packets) {
            if (connection.isFollowing()) {
                readPacket(packet, packet.start, !finalTry);
            }
        }
    }

    void forgetWaiting() {
        waiting.clear();
        waitingBytes = 0;
    }

    /** Whether the datagram's first packet is authentic. It logs nothing. */
    boolean canOpen(Datagram datagram) throws GeneralSecurityException {
        ConnectionId id = model.receiverOf(datagram).ids.find(datagram.bytes, datagram.start, datagram.end);
        if (id == null || !readHeader(datagram, datagram.start, id) || !hasNumber()) {
            return false;
        }
        ConnectionEnd sender = model.senderOf(datagram);
        TrafficSecret secret = secretFor(sender);
        return secret != null && open(secret, false, sender.numbers(header.type).largest());
    }

    /** Whether the datagram is a Stateless Reset. */
    boolean isReset(Datagram datagram) {
        return model.senderOf(datagram).ids.endsInResetToken(datagram.bytes, datagram.start, datagram.end);
    }

    /** Returns where the next packet begins. */
    private int readPacket(Datagram datagram, int at, boolean mayWait) throws GeneralSecurityException {
        ConnectionId id = model.receiverOf(datagram).ids.find(datagram.bytes, at, datagram.end);
        if (id == null || !readHeader(datagram, at, id)) {
            header.begin(datagram.bytes, at, datagram.end, PacketType.UNKNOWN);
            refuse(datagram, id == null ? PacketDroppedTrigger.CONNECTION_UNKNOWN : PacketDroppedTrigger.INVALID);
            return datagram.end;
        }
        int end = header.end;
        if (hasNumber()) {
            readProtected(datagram, id, mayWait);
        } else if (header.type != PacketType.UNKNOWN) {
            readRestart(datagram);
        } else if (datagram.sent) {
            events.logWithoutFrames(datagram);
        } else {
            drop(datagram, PacketDroppedTrigger.UNSUPPORTED);
        }
        return end;
    }

    private boolean readHeader(Datagram datagram, int at, ConnectionId id) {
        return Header.isLong(datagram.bytes[at])
                ? header.readLong(datagram.bytes, at, datagram.end)
                : header.readShort(datagram.bytes, at, datagram.end, id.length());
    }

    private boolean hasNumber() {
        return header.type == PacketType.ONE_RTT || (header.version != null && header.type != PacketType.RETRY);
    }

    private void readProtected(Datagram datagram, ConnectionId id, boolean mayWait) throws GeneralSecurityException {
        if (!datagram.sent && areKeysDiscarded()) {
            drop(datagram, PacketDroppedTrigger.KEY_UNAVAILABLE);
            return;
        }
        ConnectionEnd sender = model.senderOf(datagram);
        TrafficSecret secret = secretFor(sender);
        if (secret == null) {
            readWithoutSecret(datagram, mayWait);
            return;
        }
        boolean own = datagram.sent
                && !parts.isCapture()
                && header.type == PacketType.ONE_RTT
                && !hasLookAlike
                && connection.paths.has(datagram.path);
        if (!open(secret, own, sender.numbers(header.type).largest()) && !openBeyondGap(secret, sender)) {
            refuse(datagram, PacketDroppedTrigger.DECRYPTION_FAILURE);
            return;
        }
        misfits = datagram.sent ? 0 : misfits;
        long number = parts.opener.number();
        SeenNumbers numbers = sender.numbers(header.type);
        sender.gapSearch.reset();
        if (parts.isCapture() && datagram.sent && header.type == PacketType.ONE_RTT && numbers.largest() >= 0) {
            noteAnyGap(number - sender.largestNumber(), datagram.time);
        }
        // Netty takes no packet that is too old to tell. What the end in a capture did is not known.
        if (numbers.add(number, parts.isCapture() || datagram.sent)) {
            events.logWithFrames(datagram, sender.ackDelayExponent);
            if (parts.frames.hasMalformedFrame()) {
                connection.onMalformedFrame(datagram.time);
            }
            model.onPacket(datagram, id, number == numbers.largest());
        } else {
            events.logDropped(datagram, PacketDroppedTrigger.DUPLICATE, number);
        }
    }

    /** Whether the receiver must have thrown them away (RFC 9001, 4.9). */
    private boolean areKeysDiscarded() {
        return header.type == PacketType.INITIAL
                ? !model.hasInitialKeys
                : header.type == PacketType.HANDSHAKE && !model.hasHandshakeKeys;
    }

    private @Nullable TrafficSecret secretFor(ConnectionEnd sender) throws GeneralSecurityException {
        if (header.type != PacketType.INITIAL) {
            return sender.secret(header.type);
        }
        ConnectionId answered = model.server.firstId;
        boolean choosesKeys =
                sender.isClient && (answered == null || !answered.is(header.bytes, header.dcidAt, header.dcidLength));
        return sender.initialSecret(
                Objects.requireNonNull(header.version), choosesKeys ? header.dcid() : model.initialId);
    }

    private boolean open(TrafficSecret secret, boolean own, long largest) throws GeneralSecurityException {
        PacketType type = header.type;
        // Only Initial packets come in more than one version, and 0-RTT stays in the one that the client began with.
        QuicVersion known =
                type == PacketType.INITIAL ? null : type == PacketType.ZERO_RTT ? model.clientVersion : model.version;
        QuicVersion version = known != null ? known : header.version != null ? header.version : model.clientVersion;
        CipherSuite suite = type == PacketType.INITIAL
                ? CipherSuite.AES_128_GCM_SHA256
                : type == PacketType.ZERO_RTT ? null : model.suite;
        return version != null && secret.open(parts.opener, version, suite, largest, own);
    }

    private boolean openBeyondGap(TrafficSecret secret, ConnectionEnd sender) throws GeneralSecurityException {
        if (parts.isCapture() && header.type == PacketType.ONE_RTT && secret.isProven()) {
            for (long guess :
                    sender.gapSearch.nextGuesses(sender.numbers(header.type).largest())) {
                if (open(secret, false, guess)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The ACKs for the packets before a gap may be in it, so those must not count as lost. */
    private void noteAnyGap(long step, long time) {
        if (step > MAX_USUAL_STEP) {
            model.recovery.discard(NumberSpace.APPLICATION);
            connection.onGap(step - 1, time);
        }
    }

    private void readWithoutSecret(Datagram datagram, boolean mayWait) {
        if (!parts.isCapture() && datagram.sent && header.type != PacketType.ZERO_RTT) {
            connection.stopSoon("its TLS secrets did not come; is the key log set on this connection's TLS context?");
        } else if (mayWait && model.awaitsSecrets() && waitingBytes + header.size() <= MAX_WAITING_BYTES) {
            waiting.add(datagram.copy(header.start, header.end));
            waitingBytes += header.size();
        } else if (parts.isCapture()) {
            connection.onMissingSecret(header.type, datagram.time);
            events.logEncrypted(datagram);
        } else {
            drop(datagram, PacketDroppedTrigger.KEY_UNAVAILABLE);
        }
    }

    /** A Retry or a Version Negotiation packet, which a client heeds only before any other answer. */
    private void readRestart(Datagram datagram) throws GeneralSecurityException {
        QuicVersion version = header.version;
        boolean authentic = version != null
                ? parts.opener.isAuthenticRetry(version, model.firstDestination)
                : model.firstDestination.is(header.bytes, header.scidAt, header.scidLength);
        if (model.senderOf(datagram).isClient || !authentic) {
            refuse(datagram, version != null ? PacketDroppedTrigger.DECRYPTION_FAILURE : PacketDroppedTrigger.INVALID);
        } else if (!datagram.sent
                && (model.serverHasAnswered() || model.hasRetried || (version == null && offersOwnVersion()))) {
            drop(datagram, PacketDroppedTrigger.REJECTED);
        } else {
            events.logWithoutFrames(datagram);
            if (!model.serverHasAnswered()) {
                model.onRestart(version != null ? header.scid() : null);
            }
        }
    }

    /** A client must discard such a Version Negotiation packet (RFC 9000, 6.2). */
    private boolean offersOwnVersion() {
        QuicVersion own = model.clientVersion;
        return own != null && header.offeredVersions().anyMatch(offered -> offered == own.number());
    }

    /** For bytes that are no authentic packet of this connection. */
    private void refuse(Datagram datagram, PacketDroppedTrigger trigger) {
        if (header.start == datagram.start && isReset(datagram)) {
            header.begin(datagram.bytes, datagram.start, datagram.end, PacketType.STATELESS_RESET);
            events.logWithoutFrames(datagram);
            connection.onReset(model.senderOf(datagram).initiator(), datagram.time);
        } else if (parts.isCapture() || !datagram.sent) {
            drop(datagram, trigger);
            connection.onFailedPacket();
        } else {
            hasLookAlike |= header.type != PacketType.ZERO_RTT;
            if (++misfits == MAX_MISFITS) {
                connection.stopSoon("the packets that are sent to its peer do not fit its TLS secrets");
            }
        }
    }

    private void drop(Datagram datagram, PacketDroppedTrigger trigger) {
        events.logDropped(datagram, trigger, PacketEvents.NO_NUMBER);
    }

    /** Some stacks fill up a datagram with zeros after its last packet. */
    private static boolean isPadding(Datagram datagram, int from) {
        int at = from;
        while (at < datagram.end && datagram.bytes[at] == 0) {
            at++;
        }
        return at == datagram.end;
    }
}
