package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.api.Trace;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicConnectionPathStats;
import io.netty.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Samples the active path while packets flow. An idle connection has no timer. */
final class PathSampler {
    private static final long INTERVAL_MILLIS = 100;
    private static final int MAX_PATHS = 16;

    private final QuicChannel channel;
    private final Trace trace;
    private @Nullable Future<?> timer;
    private long packets;
    private long rtt;
    private long congestionWindow;
    private long mtu;

    PathSampler(QuicChannel channel, Trace trace) {
        this.channel = channel;
        this.trace = trace;
    }

    /** Starts sampling, which goes on until an interval passes without a packet. */
    void wake() {
        if (timer == null && isWanted() && !channel.eventLoop().isShuttingDown()) {
            try {
                timer = channel.eventLoop().schedule(this::tick, INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (OutOfMemoryError e) {
                // The data that woke it must still be passed on, and the next wakes it again.
            }
        }
    }

    /** Logs the path's values if they changed. */
    void sample() {
        QuicConnectionPathStats path = isWanted() ? activePath() : null;
        if (path == null) {
            return;
        }
        packets = path.sent() + path.recv();
        if (path.rtt() != rtt || path.cwnd() != congestionWindow) {
            rtt = path.rtt();
            congestionWindow = path.cwnd();
            trace.quic()
                    .recoveryMetricsUpdated()
                    .smoothedRttNanos(rtt)
                    .congestionWindow(congestionWindow)
                    .log();
        }
        if (path.pmtu() != mtu) {
            mtu = path.pmtu();
            trace.quic().mtuUpdated((int) mtu).log();
        }
    }

    void stop() {
        if (timer != null) {
            timer.cancel(false);
        }
    }

    private void tick() {
        timer = null;
        long before = packets;
        sample();
        if (packets != before) {
            wake();
        }
    }

    private boolean isWanted() {
        return channel.isActive()
                && (trace.isEnabled(EventType.QUIC_RECOVERY_METRICS_UPDATED)
                        || trace.isEnabled(EventType.QUIC_MTU_UPDATED));
    }

    /** On the event loop, Netty answers at once. It fails for an index beyond the last path. */
    private @Nullable QuicConnectionPathStats activePath() {
        for (int index = 0; index < MAX_PATHS; index++) {
            QuicConnectionPathStats path = channel.collectPathStats(index).getNow();
            if (path == null || path.active()) {
                return path;
            }
        }
        return null;
    }
}
