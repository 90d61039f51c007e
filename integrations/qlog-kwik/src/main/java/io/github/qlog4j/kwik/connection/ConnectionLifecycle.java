package io.github.qlog4j.kwik.connection;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.api.quic.ConnectionClosed;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tech.kwik.core.frame.ConnectionCloseFrame;
import tech.kwik.core.frame.QuicFrame;
import tech.kwik.core.packet.LongHeaderPacket;
import tech.kwik.core.packet.QuicPacket;
import tech.kwik.core.packet.ShortHeaderPacket;

/**
 * Logs one start and one close for a connection, and closes its trace.
 *
 * <p>Kwik does not report a close by the peer, nor whether the code of its own close is the transport's or the
 * application's. So the close is taken from the first CONNECTION_CLOSE frame, and Kwik's report is the fallback.
 */
final class ConnectionLifecycle {
    private record CloseRequest(long code, @Nullable String reason) {}

    private final Trace trace;
    private volatile boolean started;
    private volatile boolean established;
    private volatile boolean watched;
    private @Nullable CloseRequest request;
    private boolean closeLogged;

    /** The peer's NO_ERROR close, until our own frame shows whether it was only an answer. */
    private @Nullable ConnectionCloseFrame possibleAnswer;

    private Instant answeredAt = Instant.MIN;

    ConnectionLifecycle(Trace trace) {
        this.trace = trace;
    }

    /** Call on Kwik's sender thread, whose exit is the only sign of some ends. */
    void endWithThisThread() {
        if (!watched) {
            watched = true;
            try {
                SenderWatch.add(this, Thread.currentThread());
            } catch (OutOfMemoryError noHeapOrThreadLeft) {
                // This must not abort the connection. The next one starts the watch, and failing that the collector
                // ends the trace.
            }
        }
    }

    boolean isLogged() {
        return trace.isOpen();
    }

    void beforePacket(QuicPacket packet, Initiator sender) {
        if (!started && packet instanceof LongHeaderPacket first) {
            logStart(first, sender == Initiator.LOCAL);
        }
    }

    void afterPacket(QuicPacket packet, Initiator sender, Instant time) {
        if (!established && sender == Initiator.REMOTE && packet instanceof ShortHeaderPacket) {
            established = true;
        }
        List<QuicFrame> frames = packet.getFrames();
        for (int i = 0; i < frames.size(); i++) {
            if (frames.get(i) instanceof ConnectionCloseFrame close) {
                onCloseFrame(close, sender, time);
            }
        }
    }

    synchronized void closeRequested(long code, @Nullable String reason) {
        request = new CloseRequest(code, reason);
        possibleAnswer = null;
    }

    synchronized void timedOut() {
        if (!closeLogged && possibleAnswer == null) {
            beginClose(Initiator.LOCAL).trigger(CloseTrigger.IDLE_TIMEOUT).log();
        }
        end();
    }

    synchronized void end() {
        if (!closeLogged && possibleAnswer != null) {
            logClose(possibleAnswer, Initiator.REMOTE);
        } else if (!closeLogged) {
            logUnsentClose(beginClose(Initiator.LOCAL));
        }
        trace.close();
        if (watched) {
            SenderWatch.remove(this);
        }
    }

    private synchronized void logStart(LongHeaderPacket first, boolean sent) {
        if (!started) {
            byte[] source = first.getSourceConnectionId();
            byte[] destination = first.getDestinationConnectionId();
            trace.quic()
                    .connectionStarted()
                    .localConnectionId(sent ? source : destination)
                    .remoteConnectionId(sent ? destination : source)
                    .log();
            started = true;
        }
    }

    private synchronized void onCloseFrame(ConnectionCloseFrame frame, Initiator sender, Instant time) {
        // Kwik reports a close and its packet only after sending, so the peer's answer can come before either.
        if (closeLogged || (sender == Initiator.REMOTE && request != null)) {
            return;
        }
        boolean noError = !KwikFrames.isApplicationClose(frame) && frame.getErrorCode() == 0;
        if (noError && sender == Initiator.REMOTE) {
            possibleAnswer = frame;
            answeredAt = time;
        } else if (noError && possibleAnswer != null && !time.isBefore(answeredAt)) {
            // Kwik reads the clock before it sends, so a frame of ours that came first has the earlier time.

            logClose(possibleAnswer, Initiator.REMOTE);
        } else {
            logClose(frame, sender);
        }
    }

    private void logClose(ConnectionCloseFrame frame, Initiator sender) {
        ConnectionClosed event = beginClose(sender).reason(KwikFrames.reasonOf(frame));
        if (KwikFrames.isApplicationClose(frame)) {
            event.applicationError(frame.getErrorCode()).trigger(CloseTrigger.APPLICATION);
        } else {
            event.connectionError(frame.getErrorCode()).trigger(triggerOf(frame.getErrorCode()));
        }
        event.log();
    }

    private void logUnsentClose(ConnectionClosed event) {
        if (request == null) {
            event.trigger(CloseTrigger.ERROR).reason("Kwik gave up the connection without closing it");
        } else if (established && request.code() != 0) {
            event.internalCode(request.code()).reason(request.reason());
        } else {
            event.connectionError(request.code()).reason(request.reason()).trigger(triggerOf(request.code()));
        }
        event.log();
    }

    private ConnectionClosed beginClose(Initiator initiator) {
        closeLogged = true;
        return trace.quic().connectionClosed().initiator(initiator);
    }

    private static CloseTrigger triggerOf(long transportError) {
        return transportError == 0 ? CloseTrigger.APPLICATION : CloseTrigger.ERROR;
    }
}
