package io.github.qlog4j.wire;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.internal.SchemaAware;
import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.wire.packet.ConnectionId;
import java.security.GeneralSecurityException;
import org.jspecify.annotations.Nullable;

/**
 * A connection whose packets are logged. No method throws: after a fault, or where it cannot go on, it says so once in
 * the trace, wipes its secrets and logs no more. For the thread of its decoder.
 */
public final class FollowedConnection {
    /** Stands in the trace's header, and in an event too, since the traces in one file share a header. */
    static final String ORIGIN =
            "Packets are read from the wire; losses, RTT samples and bytes in flight are inferred from ACKs";

    private static final String EVENTS_OFF = "packet events were off for part of it";

    final Trace trace;
    final boolean isSchema03;
    final ConnectionPaths paths;
    final ConnectionModel model;

    @Nullable
    StreamStartListener streamStarts;

    private final DecoderParts parts;
    private final PacketReader reader;
    private boolean following = true;

    /** Why it stopped, until the trace has been told. */
    private @Nullable String stopReason;

    private boolean isReset;
    private boolean lacksSecrets;
    private boolean hasGaps;
    private boolean hadMalformedFrame;
    private long failedPackets;

    /** @param first the client's first datagram, which is yet to be read */
    FollowedConnection(
            DecoderParts parts, Qlog qlog, Trace trace, Datagram first, ConnectionId destination, ConnectionId source) {
        this.parts = parts;
        this.trace = trace;
        isSchema03 = qlog instanceof SchemaAware agent && agent.writesSchema03();
        paths = new ConnectionPaths(parts.routes, this, first.path);
        model = new ConnectionModel(this, trace, parts, first.sent, destination);
        reader = new PacketReader(this, model, parts, trace.quic());
        if (takesPackets(trace)) {
            trace.loglevel().info(ORIGIN).log(first.time);
            paths.add(first.path);
            model.server.ids.add(destination, IssuedIds.NO_SEQUENCE_NUMBER, null);
            model.client.ids.add(source, 0, null);
        } else {
            stopSoon(EVENTS_OFF);
        }
    }

    /** Whether the trace takes any of the events that need decryption. */
    public static boolean takesPackets(Trace trace) {
        return trace.isEnabled(EventType.QUIC_PACKET_SENT)
                || trace.isEnabled(EventType.QUIC_PACKET_RECEIVED)
                || trace.isEnabled(EventType.QUIC_PACKET_LOST)
                || trace.isEnabled(EventType.QUIC_PACKET_DROPPED);
    }

    public boolean isFollowing() {
        return following;
    }

    public void tellStreamStartsTo(StreamStartListener listener) {
        streamStarts = listener;
    }

    /** The first CONNECTION_CLOSE frame of either end, or null. For a socket, logging it is left to the caller. */
    public @Nullable CloseCode closeCode() {
        return model.close;
    }

    /** Takes a line of this connection's key log, and reads the packets that waited for it. */
    public void addSecret(CharSequence keyLogLine, long nanoTime) {
        try {
            KeyLogLine line = following ? KeyLogLine.parse(keyLogLine) : null;
            if (line != null) {
                model.addSecret(line, nanoTime);
                reader.readWaiting(false);
            }
        } catch (GeneralSecurityException | RuntimeException | LinkageError | OutOfMemoryError e) {
            fail(e);
        }
        stopIfDue(nanoTime);
    }

    /** Logs what is left, and wipes the secrets. The trace stays open. */
    public void close(long nanoTime) {
        try {
            if (following) {
                reader.readWaiting(true);
            }
        } catch (GeneralSecurityException | RuntimeException | LinkageError | OutOfMemoryError e) {
            fail(e);
        }
        following = false;
        stopIfDue(nanoTime);
        wipe();
    }

    void read(Datagram datagram) {
        try {
            if (!takesPackets(trace)) {
                stopSoon(EVENTS_OFF);
            } else if (following) {
                reader.read(datagram);
            }
        } catch (GeneralSecurityException | RuntimeException | LinkageError | OutOfMemoryError e) {
            fail(e);
        }
        stopIfDue(datagram.time);
    }

    boolean isAddressedBy(Datagram datagram) {
        return model.receiverOf(datagram).ids.find(datagram.bytes, datagram.start, datagram.end) != null;
    }

    boolean canOpen(Datagram datagram) {
        try {
            return following && takesPackets(trace) && reader.canOpen(datagram);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    boolean isResetBy(Datagram datagram) {
        return reader.isReset(datagram);
    }

    /** Whether an end has closed or reset it. */
    boolean hasEnded() {
        return model.close != null || isReset;
    }

    boolean lacksSecrets() {
        return lacksSecrets;
    }

    long failedPackets() {
        return failedPackets;
    }

    /** Gives up once the present packet is done, whose keys are still in use. */
    void stopSoon(String reason) {
        if (following) {
            following = false;
            stopReason = reason;
        }
    }

    void onCrowdedOut() {
        if (model.client.ids.hasEmptyId() || model.server.ids.hasEmptyId()) {
            stopSoon("it has an empty connection ID, and too many newer connections have its addresses");
            wipe();
        }
    }

    void onReset(Initiator initiator, long time) {
        if (parts.isCapture() && !hasEnded()) {
            trace.quic()
                    .connectionClosed()
                    .initiator(initiator)
                    .trigger(CloseTrigger.STATELESS_RESET)
                    .log(time);
        }
        isReset = true;
    }

    boolean hasGaps() {
        return hasGaps;
    }

    void onGap(long packets, long time) {
        hasGaps = true;
        warn("The capture lacks " + packets + " sent packets here, and losses around them are unknown", time);
    }

    void onFailedPacket() {
        failedPackets++;
    }

    void onMalformedFrame(long time) {
        if (!hadMalformedFrame) {
            hadMalformedFrame = true;
            warn("The last frame of the packet before this event is malformed, and is logged as an unknown one", time);
        }
    }

    void onMissingSecret(PacketType type, long time) {
        // A server that refuses early data has no secret for it, which is no lack in its key log.
        if (!lacksSecrets && type != PacketType.ZERO_RTT) {
            lacksSecrets = true;
            warn(
                    "The key log lacks secrets of this connection, so the packets that they protect have no"
                            + " number and no frames, and losses are unknown",
                    time);
        }
    }

    private void fail(Throwable fault) {
        stopSoon(fault instanceof OutOfMemoryError ? "the heap was full" : "the decoder failed");
        try {
            stopReason += " (" + fault + ")";
        } catch (OutOfMemoryError e) {
            // The reason must do without it.
        }
    }

    /** If the events are off, the warning waits: it is of use only where they are turned on again. */
    private void stopIfDue(long time) {
        if (stopReason != null) {
            wipe();
            if (takesPackets(trace)) {
                try {
                    warn("Packets of this connection are no longer logged: " + stopReason, time);
                    stopReason = null;
                } catch (OutOfMemoryError e) {
                    // Closing tries again.
                }
            }
        }
    }

    private void warn(String message, long time) {
        trace.loglevel().warning().message(message).log(time);
    }

    private void wipe() {
        try {
            paths.clear();
            reader.forgetWaiting();
            model.client.wipe();
            model.server.wipe();
            parts.opener.wipe();
        } catch (GeneralSecurityException | RuntimeException | OutOfMemoryError e) {
            // What is left goes with this object, or when it is wiped again at closing.
        }
    }
}
