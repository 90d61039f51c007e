package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.api.quic.ConnectionClosed;
import io.github.qlog4j.wire.CloseCode;
import io.github.qlog4j.wire.FollowedConnection;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicConnectionCloseEvent;
import io.netty.handler.codec.quic.QuicException;
import io.netty.handler.codec.quic.QuicTransportError;
import org.jspecify.annotations.Nullable;

/**
 * Logs one {@code connection_closed}. Netty reports only the peer's close, so the rest is read from its signs. Where
 * packets are read, the event waits for the connection's end, since their CONNECTION_CLOSE frame knows better.
 */
final class Ending {
    private final QuicChannel channel;
    private final Trace trace;
    private final PathSampler sampler;
    private final @Nullable FollowedConnection packets;
    private volatile @Nullable CloseCode announced;
    private @Nullable CloseCode http3Error;
    private @Nullable Throwable transportFault;
    private boolean established;
    private @Nullable Cause cause;
    private boolean logged;

    /** What the signs say: a code, or a trigger with what else is known. */
    private record Cause(
            @Nullable CloseCode code,
            CloseTrigger trigger,
            @Nullable String reason,
            @Nullable QuicTransportError error) {
        static Cause of(CloseCode code) {
            return new Cause(code, CloseTrigger.APPLICATION, null, null);
        }

        static Cause of(CloseTrigger trigger, @Nullable String reason) {
            return new Cause(null, trigger, reason, null);
        }

        static Cause of(Throwable fault) {
            return new Cause(
                    null,
                    CloseTrigger.ERROR,
                    fault.toString(),
                    fault instanceof QuicException quic ? quic.error() : null);
        }
    }

    Ending(QuicChannel channel, Trace trace, PathSampler sampler, @Nullable FollowedConnection packets) {
        this.channel = channel;
        this.trace = trace;
        this.sampler = sampler;
        this.packets = packets;
    }

    void established() {
        established = true;
    }

    void announce(CloseCode close) {
        if (announced == null) {
            announced = close;
        }
    }

    /** An HTTP/3 error is the cause of a close only if Netty closes before the event loop's next task. */
    void http3Failed(int code) {
        http3Error = new CloseCode(Initiator.LOCAL, true, code, new byte[0]);
        if (!channel.eventLoop().isShuttingDown()) {
            channel.eventLoop().execute(() -> http3Error = null);
        }
    }

    /** Such a fault is the cause of a close only if nothing else explains it. */
    void transportFailed(Throwable fault) {
        trace.loglevel().warning().message(fault.toString()).log();
        if (transportFault == null) {
            transportFault = fault;
        }
    }

    void peerClosed(QuicConnectionCloseEvent event) {
        long code = Integer.toUnsignedLong(event.error());
        decide(Cause.of(new CloseCode(Initiator.REMOTE, event.isApplicationClose(), code, reasonOf(event))));
    }

    void connectFailed(Throwable fault) {
        decide(Cause.of(fault));
    }

    void closeCalled() {
        if (!channel.isOpen() || cause != null) {
            return;
        }
        CloseCode close = announced;
        if (close != null) {
            decide(Cause.of(close));
        } else if (Http3Layer.isClosingForAnError()) {
            decide(
                    http3Error != null
                            ? Cause.of(http3Error)
                            : Cause.of(CloseTrigger.ERROR, "Netty closed the connection for an HTTP/3 error"));
        } else {
            decide(transportFault != null ? Cause.of(transportFault) : Cause.of(CloseTrigger.APPLICATION, null));
        }
    }

    /** To be called once no more packets are read. */
    void ended() {
        if (cause == null && !channel.isOpen()) {
            decide(causeWithoutClose());
        }
        log();
    }

    private Cause causeWithoutClose() {
        if (channel.isTimedOut() && established) {
            return Cause.of(CloseTrigger.IDLE_TIMEOUT, null);
        } else if (transportFault != null) {
            return Cause.of(transportFault);
        } else if (channel.isTimedOut()) {
            return Cause.of(CloseTrigger.ERROR, "The handshake timed out");
        }
        return channel.parent().isOpen()
                ? Cause.of(CloseTrigger.ERROR, "Netty gave no cause, as after a stateless reset")
                : Cause.of(CloseTrigger.APPLICATION, "The socket was closed");
    }

    private void decide(Cause first) {
        if (cause == null) {
            cause = first;
            sampler.sample();
            if (packets == null || !packets.isFollowing()) {
                log();
            }
        }
    }

    private void log() {
        if (cause == null || logged) {
            return;
        }
        logged = true;
        CloseCode sent = packets == null ? null : packets.closeCode();
        // Netty sends NO_ERROR also where it gives up, as when a connect times out.
        boolean hidesCause = sent != null
                && sent.isNoError()
                && sent.initiator() == Initiator.LOCAL
                && cause.trigger != CloseTrigger.APPLICATION;
        CloseCode code = sent == null || hidesCause ? cause.code : sent;
        if (code != null) {
            ConnectionClosed event = code.toEvent(trace);
            if (code.reason().length == 0 && transportFault != null && cause.trigger == CloseTrigger.ERROR) {
                event.reason(cause.reason);
            }
            event.log();
            return;
        }
        ConnectionClosed event = trace.quic()
                .connectionClosed()
                .initiator(Initiator.LOCAL)
                .trigger(cause.trigger)
                .reason(cause.reason);
        if (cause.error != null) {
            event.connectionError(cause.error.code());
        }
        event.log();
    }

    /** Netty throws if the peer gave no reason, and has no way to ask first. */
    private static byte[] reasonOf(QuicConnectionCloseEvent event) {
        try {
            return event.reason();
        } catch (NullPointerException noReason) {
            return new byte[0];
        }
    }
}
