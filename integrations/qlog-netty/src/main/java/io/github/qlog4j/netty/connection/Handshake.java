package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.quic.ConnectionStarted;
import io.github.qlog4j.api.quic.ConnectionState;
import io.github.qlog4j.api.quic.ParametersSet;
import io.github.qlog4j.api.quic.QuicEvents;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicConnectionAddress;
import io.netty.handler.codec.quic.QuicTransportParameters;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** Logs a connection's start, and what its handshake settled. */
final class Handshake {
    /** Netty gives a connection ID's bytes only in its text. */
    private static final Pattern CONNECTION_ID = Pattern.compile("connId=((?:\\p{XDigit}{2})+)");

    private Handshake() {}

    static ConnectionStarted describeStart(QuicChannel channel, Trace trace) {
        ConnectionStarted event = trace.quic().connectionStarted();
        if (channel.localSocketAddress() instanceof InetSocketAddress local && !local.isUnresolved()) {
            event.localAddress(local.getAddress().getAddress(), local.getPort());
        }
        if (channel.remoteSocketAddress() instanceof InetSocketAddress remote && !remote.isUnresolved()) {
            event.remoteAddress(remote.getAddress().getAddress(), remote.getPort());
        }
        byte[] localId = bytesOf(channel.localAddress());
        if (localId != null) {
            event.localConnectionId(localId);
        }
        return event;
    }

    static void logCompletion(QuicChannel channel, Trace trace) {
        QuicEvents quic = trace.quic();
        byte[] remoteId = bytesOf(channel.remoteAddress());
        if (remoteId != null) {
            quic.connectionIdUpdated(Initiator.REMOTE).newId(remoteId).log();
        }
        SSLEngine engine = channel.sslEngine();
        if (engine != null) {
            quic.alpnInformation().chosenAlpn(engine.getApplicationProtocol()).log();
            quic.parametersSet().tlsCipher(engine.getSession().getCipherSuite()).log();
        }
        QuicTransportParameters peer = channel.peerTransportParameters();
        if (peer != null) {
            logParameters(quic.parametersSet().initiator(Initiator.REMOTE), peer);
        }
        quic.connectionStateUpdated(ConnectionState.HANDSHAKE_COMPLETE).log();
    }

    /** Netty 4.2.21 gives wrong values for migration, the connection ID limit and the datagram size. */
    private static void logParameters(ParametersSet event, QuicTransportParameters peer) {
        event.maxIdleTimeoutMillis(peer.maxIdleTimeout())
                .maxUdpPayloadSize(peer.maxUdpPayloadSize())
                .initialMaxData(peer.initialMaxData())
                .initialMaxStreamDataBidiLocal(peer.initialMaxStreamDataBidiLocal())
                .initialMaxStreamDataBidiRemote(peer.initialMaxStreamDataBidiRemote())
                .initialMaxStreamDataUni(peer.initialMaxStreamDataUni())
                .initialMaxStreamsBidi(peer.initialMaxStreamsBidi())
                .initialMaxStreamsUni(peer.initialMaxStreamsUni())
                .ackDelayExponent(peer.ackDelayExponent())
                .maxAckDelayMillis(peer.maxAckDelay())
                .log();
    }

    private static byte @Nullable [] bytesOf(@Nullable QuicConnectionAddress id) {
        Matcher hex = CONNECTION_ID.matcher(String.valueOf(id));
        return hex.find() ? HexFormat.of().parseHex(hex.group(1)) : null;
    }
}
