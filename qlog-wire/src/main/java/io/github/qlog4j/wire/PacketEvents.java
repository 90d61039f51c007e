package io.github.qlog4j.wire;

import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.RawInfo;
import io.github.qlog4j.api.quic.Packet;
import io.github.qlog4j.api.quic.PacketDropped;
import io.github.qlog4j.api.quic.PacketDroppedTrigger;
import io.github.qlog4j.api.quic.PacketHeader;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.wire.packet.Header;

/** Writes the event for the packet that the decoder's {@link Header} describes. */
final class PacketEvents {
    static final long NO_NUMBER = -1;

    private final QuicEvents quic;
    private final DecoderParts parts;
    private final Header header;
    private final boolean isSchema03;

    PacketEvents(QuicEvents quic, DecoderParts parts, boolean isSchema03) {
        this.isSchema03 = isSchema03;
        this.quic = quic;
        this.parts = parts;
        header = parts.header;
    }

    /** A packet that has been opened. */
    void logWithFrames(Datagram datagram, int ackDelayExponent) {
        if (datagram.sent) {
            logWithFrames(quic.packetSent(header.type), ackDelayExponent, datagram.time);
        } else {
            logWithFrames(quic.packetReceived(header.type), ackDelayExponent, datagram.time);
        }
    }

    /** A packet of a type that has no frames, or of a version that cannot be read. */
    void logWithoutFrames(Datagram datagram) {
        if (datagram.sent) {
            logWithoutFrames(quic.packetSent(header.type), datagram.time);
        } else {
            logWithoutFrames(quic.packetReceived(header.type), datagram.time);
        }
    }

    /** A packet of a capture that has no secret for it. Nothing proves that the local end took one that came. */
    void logEncrypted(Datagram datagram) {
        if (datagram.sent) {
            describe(quic.packetSent(header.type)).log(datagram.time);
        } else {
            dropped(PacketDroppedTrigger.KEY_UNAVAILABLE)
                    .detail(CaptureDecoder.NO_SECRET, true)
                    .log(datagram.time);
        }
    }

    void logDropped(Datagram datagram, PacketDroppedTrigger trigger, long number) {
        PacketDropped event = dropped(trigger);
        if (number != NO_NUMBER) {
            event.packetNumber(number);
        }
        if (datagram.sent) {
            event.detail("direction", "sent");
        }
        event.log(datagram.time);
    }

    private PacketDropped dropped(PacketDroppedTrigger trigger) {
        PacketDropped event = describe(quic.packetDropped(header.type));
        // Schema 0.3 has no word for these two.
        if (isSchema03 && trigger == PacketDroppedTrigger.DUPLICATE) {
            return event.trigger(PacketDroppedTrigger.REJECTED).detail("cause", "duplicate");
        } else if (isSchema03 && trigger == PacketDroppedTrigger.KEY_UNAVAILABLE) {
            return event.trigger(PacketDroppedTrigger.GENERAL).detail("cause", "key_unavailable");
        }
        return event.trigger(trigger);
    }

    private <B extends Packet<B> & EventBuilder<B>> void logWithFrames(B event, int ackDelayExponent, long time) {
        describe(event).packetNumber(parts.opener.number());
        parts.frames.describe(parts.opener.payload(), ackDelayExponent, event);
        event.log(time);
    }

    private <B extends Packet<B> & EventBuilder<B>> void logWithoutFrames(B event, long time) {
        describe(event);
        if (header.type == PacketType.VERSION_NEGOTIATION) {
            header.offeredVersions().forEach(event::supportedVersion);
        } else if (header.type == PacketType.STATELESS_RESET) {
            event.statelessResetToken(header.bytes, header.end - Header.TAG_BYTES, Header.TAG_BYTES);
        }
        event.log(time);
    }

    /** The ID in a short header is left out: it would double the event, and a change has an event of its own. */
    private <B extends PacketHeader<B> & RawInfo<B>> B describe(B event) {
        event.rawLength(header.size());
        if (header.hasIds) {
            event.version(header.versionNumber)
                    .scil(header.scidLength)
                    .dcil(header.dcidLength)
                    .scid(header.bytes, header.scidAt, header.scidLength)
                    .dcid(header.bytes, header.dcidAt, header.dcidLength);
        }
        if (header.tokenLength > 0) {
            event.tokenLength(header.tokenLength).token(header.bytes, header.tokenAt, header.tokenLength);
        }
        return event;
    }
}
