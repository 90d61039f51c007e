package io.github.qlog4j.api;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The agent: it opens traces and writes them in the background. Create one for the process and share it. Safe for
 * use by any thread.
 */
public interface Qlog extends AutoCloseable {
    /**
     * Starts an agent as the {@code QLOG} environment variables and {@code qlog.} system properties say. Never throws:
     * a bad setting is reported through {@link System.Logger} and counts as not set.
     *
     * @return a new agent, or {@link #disabled()} if no destination is set, or {@code qlog-writer} is not on the path
     *     or was built for another API
     */
    static Qlog fromEnvironment() {
        return Discovery.start();
    }

    /** The agent that does nothing: it has no thread, reads no clock and allocates nothing. */
    static Qlog disabled() {
        return DisabledQlog.INSTANCE;
    }

    /**
     * Opens the trace of one connection. It does nothing if the connection is not sampled, the limit on open traces
     * is reached, or the agent is closed.
     *
     * @param odcid the destination connection ID of the client's first Initial packet, or null if not yet known
     */
    default Trace openTrace(byte @Nullable [] odcid, VantagePoint vantagePoint) {
        return newTrace(vantagePoint).odcid(odcid).open();
    }

    /** Begins to describe a trace that needs more than {@link #openTrace} takes. */
    TraceBuilder newTrace(VantagePoint vantagePoint);

    /** The level of all traces that have none of their own. */
    Level level();

    /** Turns logging on, off, up or down, for open traces too, except those with a level of their own. */
    void setLevel(Level level);

    /** The share of new connections that get a trace. */
    double sampleRate();

    /**
     * Sets the share of new connections that get a trace.
     *
     * @throws IllegalArgumentException if the share is not from 0 to 1
     */
    void setSampleRate(double share);

    /**
     * Waits until everything logged before this call is written or counted as dropped, and every trace closed before
     * it has its final file, unless a fault keeps it from being finished. A {@code connectionClosed} event that found
     * the ring full waits for its trace to close. The data is handed to the operating system, not forced to the device.
     *
     * @return false if the time ran out, the thread was interrupted, or it is one of the agent's own, as in a sink or
     *     listener
     */
    boolean flush(Duration timeout);

    /** The agent's counters as they are now. */
    QlogStats stats();

    /** The totals of the logged connections. The agent gathers them from the first call on, which so gives zeros. */
    default TrafficStats traffic() {
        return DisabledTraffic.INSTANCE;
    }

    /** Closes all traces, writes what they hold and stops the threads, waiting at most {@code QLOG_CLOSE_TIMEOUT}. */
    @Override
    void close();
}
