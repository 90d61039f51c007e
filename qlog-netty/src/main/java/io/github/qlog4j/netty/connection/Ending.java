package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.api.quic.ConnectionClosed;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicConnectionCloseEvent;
import io.netty.handler.codec.quic.QuicException;
import org.jspecify.annotations.Nullable;

/** Logs one {@code connection_closed}. Netty reports only the peer's close, so the rest is read from its signs. */
final class Ending {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Close(boolean application, int code, byte[] reason) {}

    private final QuicChannel channel;
    private final Trace trace;
    private final PathSampler sampler;
    private volatile @Nullable Close announced;
    private @Nullable Close http3Error;
    private @Nullable Throwable transportFault;
    private boolean established;
    private boolean logged;

    Ending(QuicChannel channel, Trace trace, PathSampler sampler) {
        this.channel = channel;
        this.trace = trace;
        this.sampler = sampler;
    }

    void established() {
        established = true;
    }

    void announce(Close close) {
        if (announced == null) {
            announced = close;
        }
    }

    /** An HTTP/3 error is the cause of a close only if Netty closes before the event loop's next task. */
    void http3Failed(int code) {
        http3Error = new Close(true, code, new byte[0]);
        if (!channel.eventLoop().isShuttingDown()) {
            channel.eventLoop().execute(() -> http3Error = null);
        }
    }

    /** Such a fault is the cause of a close only if nothing else explains it. */
    void transportFailed(Throwable cause) {
        trace.loglevel().warning().message(cause.toString()).log();
        if (transportFault == null) {
            transportFault = cause;
        }
    }

    void peerClosed(QuicConnectionCloseEvent event) {
        if (begin()) {
            log(Initiator.REMOTE, new Close(event.isApplicationClose(), event.error(), reasonOf(event)));
        }
    }

    void connectFailed(Throwable cause) {
        if (begin()) {
            logFault(cause);
        }
    }

    void closeCalled() {
        if (!channel.isOpen() || !begin()) {
            return;
        }
        Close close = announced;
        if (close != null) {
            log(Initiator.LOCAL, close);
        } else if (Http3Layer.isClosingForAnError()) {
            if (http3Error != null) {
                log(Initiator.LOCAL, http3Error);
            } else {
                logError("Netty closed the connection for an HTTP/3 error");
            }
        } else if (transportFault != null) {
            logFault(transportFault);
        } else {
            local().trigger(CloseTrigger.APPLICATION).log();
        }
    }

    void ended() {
        if (channel.isOpen() || !begin()) {
            return;
        }
        if (channel.isTimedOut() && established) {
            local().trigger(CloseTrigger.IDLE_TIMEOUT).log();
        } else if (transportFault != null) {
            logFault(transportFault);
        } else if (channel.isTimedOut()) {
            logError("The handshake timed out");
        } else if (!channel.parent().isOpen()) {
            local().trigger(CloseTrigger.APPLICATION)
                    .reason("The socket was closed")
                    .log();
        } else {
            logError("Netty gave no cause, as after a stateless reset");
        }
    }

    private boolean begin() {
        if (logged) {
            return false;
        }
        logged = true;
        sampler.sample();
        return true;
    }

    private void log(Initiator initiator, Close close) {
        ConnectionClosed event = trace.quic().connectionClosed().initiator(initiator);
        long code = Integer.toUnsignedLong(close.code());
        if (close.application()) {
            event.applicationError(code).trigger(CloseTrigger.APPLICATION);
        } else {
            event.connectionError(code).trigger(code == 0 ? CloseTrigger.APPLICATION : CloseTrigger.ERROR);
        }
        event.reason(close.reason().length == 0 ? null : close.reason()).log();
    }

    private void logFault(Throwable fault) {
        ConnectionClosed event = local().trigger(CloseTrigger.ERROR).reason(fault.toString());
        if (fault instanceof QuicException quic && quic.error() != null) {
            event.connectionError(quic.error().code());
        }
        event.log();
    }

    private void logError(String reason) {
        local().trigger(CloseTrigger.ERROR).reason(reason).log();
    }

    private ConnectionClosed local() {
        return trace.quic().connectionClosed().initiator(Initiator.LOCAL);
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
