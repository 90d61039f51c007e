package io.github.qlog4j.bench.play;

import io.github.qlog4j.bench.measure.Usage;

/**
 * What playing a workload took, from the first connection's opening until the last byte was written.
 *
 * @param events how many were logged, by the player's own count
 * @param background the usage of all threads but the callers
 * @param callerBytesPerEvent what the callers allocated in the second half of each connection, without its last event
 */
public record RunResult(
        long events, long wallNanos, long callerCpuNanos, Usage background, double callerBytesPerEvent) {
    public double seconds() {
        return wallNanos / 1e9;
    }

    public double eventsPerSecond() {
        return events / seconds();
    }

    public double wallNanosPerEvent() {
        return (double) wallNanos / events;
    }

    public double callerCpuNanosPerEvent() {
        return (double) callerCpuNanos / events;
    }

    public double cpuNanosPerEvent() {
        return (double) (callerCpuNanos + background.cpuNanos()) / events;
    }
}
