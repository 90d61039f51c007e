package io.github.qlog4j.kwik.connection;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.internal.OperatorLog;
import io.github.qlog4j.api.quic.RecoveryMetricsUpdated;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import tech.kwik.core.log.QLog;
import tech.kwik.core.packet.QuicPacket;
import tech.kwik.core.packet.RetryPacket;

/**
 * Takes Kwik's calls for one connection, from any of its threads. The times that Kwik passes are from the wall clock,
 * which can jump, so events get the agent's.
 */
public class ConnectionLog implements QLog {
    private static final AtomicBoolean FAULT_REPORTED = new AtomicBoolean();

    private final Trace trace;
    private final ConnectionLifecycle lifecycle;

    public ConnectionLog(Trace trace) {
        this.trace = trace;
        this.lifecycle = new ConnectionLifecycle(trace);
    }

    /** The start is logged with the first packet, which has the connection IDs. */
    @Override
    public void emitConnectionCreatedEvent(Instant time) {}

    @Override
    public void emitPacketSentEvent(List<QuicPacket> packets, Instant time) {
        if (trace.isOpen()) {
            for (int i = 0; i < packets.size(); i++) {
                QuicPacket packet = packets.get(i);
                // Only a Retry is sent from another thread than the sender.
                if (!(packet instanceof RetryPacket)) {
                    lifecycle.endWithThisThread();
                }
                logPacket(packet, Initiator.LOCAL, time);
            }
        }
    }

    @Override
    public void emitPacketSentEvent(QuicPacket packet, Instant time) {
        logPacket(packet, Initiator.LOCAL, time);
    }

    @Override
    public void emitPacketReceivedEvent(QuicPacket packet, Instant time) {
        logPacket(packet, Initiator.REMOTE, time);
    }

    @Override
    public void emitPacketLostEvent(QuicPacket packet, Instant time) {
        try {
            if (trace.isEnabled(EventType.QUIC_PACKET_LOST)) {
                KwikPackets.logLost(trace, packet);
            }
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            report(e);
        }
    }

    @Override
    public void emitCongestionControlMetrics(long congestionWindow, long bytesInFlight) {
        metrics(congestionWindow, bytesInFlight).log();
    }

    @Override
    public void emitRttMetrics(int smoothedRtt, int rttVariance, int latestRtt) {
        logWithRtt(trace.quic().recoveryMetricsUpdated(), smoothedRtt, rttVariance, latestRtt);
    }

    @Override
    public void emitRecoveryMetrics(
            long congestionWindow, long bytesInFlight, int smoothedRtt, int rttVariance, int latestRtt) {
        logWithRtt(metrics(congestionWindow, bytesInFlight), smoothedRtt, rttVariance, latestRtt);
    }

    @Override
    public void emitConnectionClosedEvent(Instant time) {
        try {
            lifecycle.timedOut();
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            report(e);
        }
    }

    @Override
    public void emitConnectionClosedEvent(Instant time, long errorCode, @Nullable String reason) {
        try {
            lifecycle.closeRequested(errorCode, reason);
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            report(e);
        }
    }

    @Override
    public void emitConnectionTerminatedEvent() {
        try {
            lifecycle.end();
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            report(e);
        }
    }

    private void logPacket(QuicPacket packet, Initiator sender, Instant time) {
        if (!trace.isOpen()) {
            return;
        }
        try {
            lifecycle.beforePacket(packet, sender);
            if (sender == Initiator.LOCAL) {
                KwikPackets.logSent(trace, packet);
            } else {
                KwikPackets.logReceived(trace, packet);
            }
            lifecycle.afterPacket(packet, sender, time);
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            report(e);
        }
    }

    private RecoveryMetricsUpdated metrics(long congestionWindow, long bytesInFlight) {
        return trace.quic()
                .recoveryMetricsUpdated()
                .congestionWindow(congestionWindow)
                .bytesInFlight(bytesInFlight);
    }

    private static void logWithRtt(RecoveryMetricsUpdated event, int smoothed, int variance, int latest) {
        event.smoothedRttNanos(MILLISECONDS.toNanos(smoothed))
                .rttVarianceNanos(MILLISECONDS.toNanos(variance))
                .latestRttNanos(MILLISECONDS.toNanos(latest))
                .log();
    }

    /** Kwik's accessors throw for a field that is not set, and another version of Kwik may lack one. */
    private void report(Throwable fault) {
        try {
            trace.loglevel()
                    .warning()
                    .message("A packet could not be logged: " + fault)
                    .log();
            if (FAULT_REPORTED.compareAndSet(false, true)) {
                OperatorLog.log(
                        System.Logger.Level.WARNING,
                        "A packet of Kwik could not be logged; further ones are noted only in their traces",
                        fault);
            }
        } catch (OutOfMemoryError e) {
            // Kwik aborts the connection for whatever its logger throws.
        }
    }
}
