package io.github.qlog4j.writer.trace;

import io.github.qlog4j.writer.config.Clocks;

/**
 * The times of a file that holds all traces. They count from the agent's start, which may be months and several
 * settings of the system's clock ago, so each trace is placed by that clock as it was when the trace opened.
 *
 * @param toleranceMicros up to this difference between the two clocks the monotonic one is believed, which keeps the
 *     traces in their exact order
 */
public record SharedTimeline(StartTime start, long toleranceMicros) {
    /** The two clocks are read one after the other, and a thread may be held up in between. */
    private static final long FOR_SYSTEM_CLOCKS = 10_000;

    /** A simulation's monotonic clock may stand still while the other runs. */
    private static final long FOR_OTHER_CLOCKS = 500_000;

    public static SharedTimeline beginningNow(Clocks clocks) {
        return new SharedTimeline(
                StartTime.now(clocks),
                clocks.nanoTime() == Clocks.SYSTEM.nanoTime() ? FOR_SYSTEM_CLOCKS : FOR_OTHER_CLOCKS);
    }

    /** The value of the monotonic clock that is time 0 in the file for the trace with this start. */
    public long originOf(StartTime trace) {
        long step = trace.epochMicros() - start.epochMicros() - (trace.nanoTime() - start.nanoTime()) / 1000;
        return Math.abs(step) <= toleranceMicros ? start.nanoTime() : start.nanoTime() - step * 1000;
    }
}
