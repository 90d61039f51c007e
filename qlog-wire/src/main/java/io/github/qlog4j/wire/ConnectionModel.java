package io.github.qlog4j.wire;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.ConnectionState;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.wire.crypto.CipherSuite;
import io.github.qlog4j.wire.packet.AckFrame;
import io.github.qlog4j.wire.packet.ConnectionId;
import io.github.qlog4j.wire.packet.FrameListener;
import io.github.qlog4j.wire.packet.FrameReader;
import io.github.qlog4j.wire.packet.Header;
import io.github.qlog4j.wire.packet.NumberSpace;
import io.github.qlog4j.wire.packet.QuicVersion;
import io.github.qlog4j.wire.recovery.LossDetector;
import io.github.qlog4j.wire.tls.TlsHandshake;
import io.github.qlog4j.wire.tls.TransportParameterReader;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The state of one QUIC connection as its packets show it: its two ends, how far the handshake is, and how it closed.
 * It logs each change. For the thread of its decoder.
 *
 * <p>A packet must get past the {@link PacketReader}'s checks before it comes here, so that a forged one changes
 * nothing. Anyone can make an authentic Initial packet, though, so frames that have no place in one must not count
 * there.
 */
final class ConnectionModel implements FrameListener, TlsHandshake.Listener {
    final ConnectionEnd client;
    final ConnectionEnd server;
    final LossDetector recovery;

    /** Where the client sent its first packet that was seen, which is the ODCID unless a Retry was missed. */
    final ConnectionId firstDestination;

    /** What Initial keys come from: the ODCID, or the ID that a Retry gave. */
    ConnectionId initialId;

    @Nullable
    QuicVersion clientVersion;

    @Nullable
    QuicVersion version;

    @Nullable
    CipherSuite suite;

    @Nullable
    CloseCode close;

    boolean hasRetried;
    boolean hasInitialKeys = true;
    boolean hasHandshakeKeys = true;

    private final Trace trace;
    private final QuicEvents quic;
    private final DecoderParts parts;
    private final FollowedConnection connection;
    private @Nullable TlsHandshake tls;
    private boolean hasAllSecrets;
    private boolean isComplete;
    private boolean isConfirmed;

    // The packet whose frames are being told.
    private boolean fromClient;
    private PacketType type = PacketType.UNKNOWN;
    private long time;

    ConnectionModel(
            FollowedConnection connection,
            Trace trace,
            DecoderParts parts,
            boolean clientIsLocal,
            ConnectionId firstDestination) {
        this.connection = connection;
        this.trace = trace;
        this.parts = parts;
        this.firstDestination = firstDestination;
        quic = trace.quic();
        initialId = firstDestination;
        IssuedIds localIds = new IssuedIds(parts.routes.localIds, connection);
        IssuedIds remoteIds = new IssuedIds(parts.routes.remoteIds, connection);
        client = new ConnectionEnd(true, clientIsLocal, clientIsLocal ? localIds : remoteIds);
        server = new ConnectionEnd(false, !clientIsLocal, clientIsLocal ? remoteIds : localIds);
        recovery = new LossDetector(quic);
        tls = new TlsHandshake(trace, connection.isSchema03, clientIsLocal, this);
    }

    ConnectionEnd senderOf(Datagram datagram) {
        return end(datagram.sent == client.isLocal);
    }

    ConnectionEnd receiverOf(Datagram datagram) {
        return end(datagram.sent != client.isLocal);
    }

    boolean serverHasAnswered() {
        return server.firstId != null;
    }

    void addSecret(KeyLogLine line, long now) throws GeneralSecurityException {
        if (line.type() != null) {
            end(line.ofClient()).addSecret(line.type(), HexFormat.of().parseHex(line.secret()), quic, now);
        }
    }

    /** Takes in the packet that has just been opened and logged. */
    void onPacket(Datagram datagram, ConnectionId destination, boolean isNewest) throws GeneralSecurityException {
        ConnectionEnd sender = senderOf(datagram);
        fromClient = sender.isClient;
        type = parts.header.type;
        time = datagram.time;
        FrameReader frames = parts.frames;
        if (datagram.sent) {
            recovery.onSent(type, parts.opener.number(), parts.header.size(), frames, time);
        }
        if (type == PacketType.ONE_RTT) {
            sender.noteKeyPhase(end(!fromClient), quic, time);
        } else {
            noteLongHeader(sender);
        }
        if (isNewest) {
            receiverOf(datagram).noteDestination(destination, quic, time);
        }
        notePath(datagram.path, fromClient && isNewest && type == PacketType.ONE_RTT && !frames.isProbing());
        if (frames.changesState() || (frames.hasNewsIfReceived() && !datagram.sent)) {
            boolean wasConfirmed = isConfirmed;
            frames.tell(parts.opener.payload(), sender.ackDelayExponent, this);
            if (isConfirmed && !wasConfirmed) {
                tls = null;
                client.dropHandshakeKeys();
                server.dropHandshakeKeys();
            }
        }
    }

    /** After a Retry or a Version Negotiation, the client's packets so far are void, and it may number anew. */
    void onRestart(@Nullable ConnectionId retryId) {
        recovery.discard(NumberSpace.INITIAL);
        recovery.discard(NumberSpace.APPLICATION);
        client.numbers(PacketType.INITIAL).clear();
        client.numbers(PacketType.ZERO_RTT).clear();
        if (retryId != null) {
            hasRetried = true;
            server.ids.add(retryId, IssuedIds.NO_SEQUENCE_NUMBER, null);
        } else {
            clientVersion = null;
            restartHandshake();
        }
    }

    @Override
    public void onAck(AckFrame ack) {
        if (!end(fromClient).isLocal) {
            recovery.onAck(NumberSpace.of(type), ack, time);
        }
    }

    @Override
    public void onCrypto(long offset, byte[] bytes, int at, int length) {
        boolean isOutdated = fromClient
                && type == PacketType.INITIAL
                && isToFirstDestination()
                && !initialId.equals(firstDestination);
        if (tls != null && !isOutdated && (type == PacketType.INITIAL || type == PacketType.HANDSHAKE)) {
            tls.add(fromClient, type == PacketType.INITIAL, offset, bytes, at, length, time);
        }
    }

    @Override
    public void onStreamStart(long streamId, int offset, byte[] bytes, int at, int length) {
        boolean carriesStreams = type == PacketType.ONE_RTT || type == PacketType.ZERO_RTT;
        if (connection.streamStarts != null && carriesStreams && !end(fromClient).isLocal) {
            connection.streamStarts.onStreamStart(streamId, offset, bytes, at, length);
        }
    }

    @Override
    public void onNewConnectionId(long sequenceNumber, byte[] bytes, int at, int length) {
        // Anyone can make an Initial packet, and these frames have no place in one.
        if (type != PacketType.INITIAL) {
            byte[] token = Arrays.copyOfRange(bytes, at + length, at + length + Header.TAG_BYTES);
            end(fromClient).ids.add(ConnectionId.of(bytes, at, length), sequenceNumber, token);
        }
    }

    @Override
    public void onRetireConnectionId(long sequenceNumber) {
        if (type != PacketType.INITIAL) {
            end(!fromClient).ids.retire(sequenceNumber);
        }
    }

    @Override
    public void onClose(boolean application, long code, byte[] bytes, int reasonAt, int reasonLength) {
        if (close == null) {
            byte[] reason = Arrays.copyOfRange(bytes, reasonAt, reasonAt + reasonLength);
            close = new CloseCode(end(fromClient).initiator(), application, code, reason);
            if (parts.isCapture()) {
                close.toEvent(trace).log(time);
            }
        }
    }

    @Override
    public void onHandshakeDone() {
        if (!fromClient && type == PacketType.ONE_RTT && !isConfirmed) {
            onClientFinished();
            discardHandshake();
            isConfirmed = true;
            quic.connectionStateUpdated(ConnectionState.HANDSHAKE_CONFIRMED).log(time);
        }
    }

    @Override
    public void onClientHello(byte[] random) {
        KeyLog keyLog = parts.keyLog;
        if (keyLog != null) {
            try {
                for (KeyLogLine line : keyLog.linesFor(random)) {
                    addSecret(line, time);
                }
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
            hasAllSecrets = true;
        }
    }

    @Override
    public void onCipherSuite(int number) {
        suite = CipherSuite.of(number);
        if (suite == null) {
            connection.stopSoon("the cipher suite 0x" + Integer.toHexString(number) + " is not supported");
        }
    }

    @Override
    public void onParameters(boolean ofClient, TransportParameterReader parameters) {
        ConnectionEnd owner = end(ofClient);
        owner.ackDelayExponent = parameters.ackDelayExponent;
        owner.maxAckDelayMillis = parameters.maxAckDelayMillis;
        if (ofClient) {
            return;
        }
        if (parameters.odcid != null && !firstDestination.is(parameters.odcid, 0, parameters.odcid.length)) {
            trace.setOdcid(parameters.odcid);
        }
        if (server.firstId != null) {
            server.ids.add(server.firstId, 0, parameters.resetToken);
        }
        if (parameters.preferredIdAndToken != null) {
            onNewConnectionId(
                    1, parameters.preferredIdAndToken, 0, parameters.preferredIdAndToken.length - Header.TAG_BYTES);
        }
    }

    @Override
    public void onEarlyDataRefused() {
        if (client.isLocal) {
            recovery.discard(NumberSpace.APPLICATION);
        }
    }

    @Override
    public void onClientFinished() {
        if (!isComplete) {
            isComplete = true;
            quic.connectionStateUpdated(ConnectionState.HANDSHAKE_COMPLETE).log(time);
            if (server.isLocal) {
                discardHandshake();
            }
        }
    }

    boolean awaitsSecrets() {
        return !hasAllSecrets && !isComplete;
    }

    private ConnectionEnd end(boolean ofClient) {
        return ofClient ? client : server;
    }

    /** The client's next hello need not be the same as its last. */
    private void restartHandshake() {
        tls = new TlsHandshake(trace, connection.isSchema03, client.isLocal, this);
        hasAllSecrets = false;
    }

    private boolean isToFirstDestination() {
        return firstDestination.is(parts.header.bytes, parts.header.dcidAt, parts.header.dcidLength);
    }

    private void discardHandshake() {
        hasHandshakeKeys = false;
        recovery.discard(NumberSpace.HANDSHAKE);
        recovery.onHandshakeConfirmed(end(server.isLocal).maxAckDelayMillis);
    }

    private void noteLongHeader(ConnectionEnd sender) {
        Header header = parts.header;
        if (type == PacketType.HANDSHAKE && fromClient && hasInitialKeys) {
            hasInitialKeys = false;
            recovery.discard(NumberSpace.INITIAL);
        }
        if (type != PacketType.INITIAL) {
            return;
        }
        if (fromClient && !serverHasAnswered()) {
            clientVersion = header.version;
            // A late packet from before a Retry must not take the keys back.
            if (!isToFirstDestination() && !initialId.is(header.bytes, header.dcidAt, header.dcidLength)) {
                initialId = header.dcid();
                restartHandshake();
            }
        }
        if (!fromClient && header.version != null && header.version != version) {
            version = header.version;
            quic.versionInformation().chosenVersion(version.number()).log(time);
        }
        if (sender.firstId == null) {
            sender.firstId = header.scid();
            sender.ids.add(sender.firstId, 0, null);
        }
    }

    /** @param settles whether the packet moves the connection, if it is on another path (RFC 9000, 9.3) */
    private void notePath(NetworkPath path, boolean settles) {
        ConnectionPaths paths = connection.paths;
        if (!path.equals(paths.active())) {
            if (settles && !path.hasHostsOf(paths.active())) {
                recovery.resetRoundTripTime();
            }
            // A stack tells of its paths itself.
            paths.noteOther(path, settles, parts.isCapture() ? quic : null, time);
        }
    }
}
