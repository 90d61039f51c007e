package io.github.qlog4j.kwik.connection;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.Packet;
import io.github.qlog4j.api.quic.PacketHeader;
import io.github.qlog4j.api.quic.PacketLost;
import io.github.qlog4j.api.quic.PacketReceived;
import io.github.qlog4j.api.quic.PacketSent;
import io.github.qlog4j.api.quic.PacketType;
import tech.kwik.core.packet.HandshakePacket;
import tech.kwik.core.packet.InitialPacket;
import tech.kwik.core.packet.LongHeaderPacket;
import tech.kwik.core.packet.QuicPacket;
import tech.kwik.core.packet.RetryPacket;
import tech.kwik.core.packet.ShortHeaderPacket;
import tech.kwik.core.packet.VersionNegotiationPacket;
import tech.kwik.core.packet.ZeroRttPacket;

/** Logs Kwik's packets. */
final class KwikPackets {
    private static final int VERSION_1 = 1;
    private static final int VERSION_2 = 0x6b3343cf;

    private KwikPackets() {}

    static void logSent(Trace trace, QuicPacket packet) {
        if (trace.isEnabled(EventType.QUIC_PACKET_SENT)) {
            PacketSent event = trace.quic().packetSent(typeOf(packet));
            describe(event, packet);
            event.log();
        }
    }

    static void logReceived(Trace trace, QuicPacket packet) {
        if (trace.isEnabled(EventType.QUIC_PACKET_RECEIVED)) {
            PacketReceived event = trace.quic().packetReceived(typeOf(packet));
            describe(event, packet);
            event.log();
        }
    }

    static void logLost(Trace trace, QuicPacket packet) {
        PacketLost event = trace.quic().packetLost(typeOf(packet)).packetNumber(packet.getPacketNumber());
        KwikFrames.addAll(event, packet.getFrames());
        event.log();
    }

    private static void describe(Packet<?> event, QuicPacket packet) {
        if (packet instanceof ShortHeaderPacket) {
            describeNumbered(event, packet);
        } else if (packet instanceof LongHeaderPacket longHeader) {
            describeNumbered(event, packet);
            describeLongHeader(event, packet, longHeader.getSourceConnectionId());
            if (packet instanceof InitialPacket initial) {
                describeToken(event, initial.getToken());
            }
        } else if (packet instanceof RetryPacket retry) {
            describeLongHeader(event, packet, retry.getSourceConnectionId());
            describeToken(event, retry.getRetryToken());
        } else if (packet instanceof VersionNegotiationPacket negotiation) {
            event.scid(negotiation.getSourceConnectionId());
            event.dcid(packet.getDestinationConnectionId());
        }
    }

    private static void describeNumbered(Packet<?> event, QuicPacket packet) {
        event.packetNumber(packet.getPacketNumber());
        event.rawLength(packet.getSize());
        KwikFrames.addAll(event, packet.getFrames());
    }

    private static void describeLongHeader(PacketHeader<?> event, QuicPacket packet, byte[] source) {
        event.scid(source);
        event.dcid(packet.getDestinationConnectionId());
        // Kwik's module does not export the version's class, so its name is all that can be read.
        Object version = packet.getVersion();
        String name = String.valueOf(version);
        if (name.equals("v1") || name.equals("v2")) {
            event.version(name.equals("v1") ? VERSION_1 : VERSION_2);
        }
    }

    private static void describeToken(PacketHeader<?> event, byte[] token) {
        if (token != null && token.length > 0) {
            event.tokenLength(token.length);
            event.token(token);
        }
    }

    private static PacketType typeOf(QuicPacket packet) {
        if (packet instanceof ShortHeaderPacket) {
            return PacketType.ONE_RTT;
        } else if (packet instanceof InitialPacket) {
            return PacketType.INITIAL;
        } else if (packet instanceof HandshakePacket) {
            return PacketType.HANDSHAKE;
        } else if (packet instanceof ZeroRttPacket) {
            return PacketType.ZERO_RTT;
        } else if (packet instanceof RetryPacket) {
            return PacketType.RETRY;
        }
        return packet instanceof VersionNegotiationPacket ? PacketType.VERSION_NEGOTIATION : PacketType.UNKNOWN;
    }
}
